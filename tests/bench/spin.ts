// Spin on our Promela export, with its table and its stack cut to fit.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Instance } from './families.ts';
import { measure, measureOnce, scratch, succeed, within, type Measured } from './process.ts';
import { promela } from './racetrack.ts';
import type { RivalResult } from './rivals.ts';

export interface SpinResult extends RivalResult {
  /** What Spin reports for its states and its hash table, without its stack. */
  storeBytes: number;
}

const MEBIBYTE = 1 << 20;
const MEMORY_LIMIT_MIB = 8192;
const DEPTHS = [1_000_000, 30_000_000];
const TOO_DEEP = /depth limit reached|max search depth too small/;

const pan = (tableBits: number, depth: number) => [
  './pan',
  '-n',
  '-b',
  `-w${tableBits}`,
  `-m${depth}`,
];
const figureIn = ({ output }: Measured, pattern: string) =>
  Number(new RegExp(pattern.replace('#', '([\\d.e+]+)')).exec(output)?.[1]);
const isCut = ({ output }: Measured) =>
  TOO_DEEP.test(output) || /Interrupted|MEMLIM|out of memory/.test(output);

/** A first search finds out how many states there are and how deep they lie. */
function search(seconds: number): Measured {
  const scout = (depth: number) => measureOnce(within(seconds, pan(24, depth)));
  const first = DEPTHS.reduce<Measured | undefined>(
    (last, depth) => (last && !TOO_DEEP.test(last.output) ? last : scout(depth)),
    undefined,
  )!;
  if (isCut(first)) return first;
  const tableBits = Math.max(10, Math.ceil(Math.log2(figureIn(first, '# states, stored'))));
  return measure(pan(tableBits, figureIn(first, 'depth reached #') + 10));
}

export function spin(instance: Instance, limitSeconds: number, flags: string[] = []): SpinResult {
  const model = promela(instance);
  writeFileSync(join(scratch, 'model.pml'), model);
  const defines = [
    '-DSAFETY',
    '-DNOBOUNDCHECK',
    `-DMEMLIM=${MEMORY_LIMIT_MIB}`,
    ...(model.match(/-DVECTORSZ=\d+/) ?? []),
    ...flags,
  ];
  const build =
    succeed(['spin', '-a', 'model.pml']) +
    succeed(['cc', '-O2', '-w', ...defines, '-o', 'pan', 'pan.c']);
  const result = search(limitSeconds);
  const stopped = isCut(result);
  if (!stopped && /errors: 0/.test(result.output) === instance.faulty)
    throw new Error(`Spin disagrees about ${instance.name}:\n${result.output}`);
  const mebibytes =
    figureIn(result, '#\\s+actual memory usage for states') +
    figureIn(result, '#\\s+memory used for hash table');
  return {
    build,
    search: result,
    stopped,
    states: figureIn(result, '# states, stored'),
    storeBytes: mebibytes * MEBIBYTE,
  };
}
