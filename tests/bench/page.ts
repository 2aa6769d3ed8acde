// The playground's figures, from a real browser.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from './process.ts';
import { count, duration, type Section } from './report.ts';

interface Figures {
  firstViewGzippedBytes: number;
  editToVerdictMs: { median: number; max: number; samples: number };
  moveMs: { steps: number; median: number; max: number }[];
}

export function page(): Section {
  const script = join(root, 'tests/browser/measure.ts');
  const output = execFileSync(join(root, 'node_modules/.bin/tsx'), [script], { encoding: 'utf8' });
  const {
    firstViewGzippedBytes: bytes,
    editToVerdictMs: edit,
    moveMs,
  } = JSON.parse(output) as Figures;
  const move = moveMs.reduce((a, b) => (b.median > a.median ? b : a));
  const [size, slowest] = [`${count(bytes / 1000)} KB`, duration(edit.max / 1000)];
  return {
    table: [
      [
        'First view, gzipped',
        'Edits timed',
        'Median to the verdict',
        'Slowest',
        ...moveMs.map(({ steps }) => `A move after ${count(steps)} steps: median, slowest`),
      ],
      [
        size,
        count(edit.samples),
        duration(edit.median / 1000),
        slowest,
        ...moveMs.map(({ median, max }) => `${duration(median / 1000)}, ${duration(max / 1000)}`),
      ],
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
      {
        target: 'A move of map-reduce with ten mappers, in the median: at most 50 ms',
        measured: `${duration(move.median / 1000)}, after ${count(move.steps)} steps`,
        met: move.median <= 50,
      },
    ],
  };
}
