// Subtyping: the published pairs of two other checkers.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Response } from '../../wasm/racetrack.ts';
import { measure, root } from './process.ts';
import { count, duration, type Section } from './report.ts';

const CORPUS = join(root, '../shared/corpus/subtyping');

interface Pair {
  old: string;
  new: string;
  fair: boolean;
  expect: string;
}

function secondsFor(pair: Pair): number {
  const files = [pair.old, pair.new].map((file) => join(CORPUS, file));
  const options = pair.fair ? ['--json', '--fair'] : ['--json'];
  const { output, seconds } = measure([
    join(root, 'build/bin/racetrack'),
    'compare',
    ...files,
    ...options,
  ]);
  const { verdict } = JSON.parse(output) as Response<'compare'>;
  if (verdict !== pair.expect)
    throw new Error(`${pair.new} for ${pair.old} is said to be ${verdict}.`);
  return seconds;
}

export function subtypes(): Section {
  const headings = ['Pairs', 'With the published answer', 'Median', 'Slowest'];
  if (!existsSync(CORPUS))
    return { table: [headings, ['Skipped, since ../shared/corpus is not here']], targets: [] };
  const lines = readFileSync(join(CORPUS, 'expected.jsonl'), 'utf8').trim().split('\n');
  const times = lines.map((line) => secondsFor(JSON.parse(line) as Pair)).sort((a, b) => a - b);
  const [median = 0, slowest = 0] = [times[times.length >> 1], times.at(-1)];
  return {
    table: [
      headings,
      [count(lines.length), count(times.length), duration(median), duration(slowest)],
    ],
    targets: [
      {
        target: 'A published pair of subtypes: at most 1 s',
        measured: duration(slowest),
        met: slowest <= 1,
      },
    ],
  };
}
