// The playground's two figures, from a real browser.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from './process.ts';
import { count, duration, type Section } from './report.ts';

interface Figures {
  firstViewGzippedBytes: number;
  editToVerdictMs: { median: number; max: number; samples: number };
}

export function page(): Section {
  const script = join(root, 'tests/browser/measure.ts');
  const output = execFileSync(join(root, 'node_modules/.bin/tsx'), [script], { encoding: 'utf8' });
  const { firstViewGzippedBytes: bytes, editToVerdictMs: edit } = JSON.parse(output) as Figures;
  const [size, slowest] = [`${count(bytes / 1000)} KB`, duration(edit.max / 1000)];
  return {
    table: [
      ['First view, gzipped', 'Edits timed', 'Median to the verdict', 'Slowest'],
      [size, count(edit.samples), duration(edit.median / 1000), slowest],
    ],
    targets: [
      {
        target: "The page's first view, gzipped: at most 850 KB",
        measured: size,
        met: bytes <= 850_000,
      },
      {
        target: 'From the pause after an edit to its verdict: at most 50 ms',
        measured: slowest,
        met: edit.max <= 50,
      },
    ],
  };
}
