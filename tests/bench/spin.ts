// Spin on our Promela export.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Instance } from './families.ts';
import { measure, scratch, type Cost, type Measured } from './process.ts';
import { promela } from './racetrack.ts';

export interface SpinResult {
  /** Seconds to generate and compile the verifier. */
  build: number;
  search: Cost;
  /** If the search met a limit, its figures are lower bounds. */
  stopped: boolean;
  states: number;
  /** What Spin reports for its states and its hash table, without its stack. */
  storeBytes: number;
}

const MEBIBYTE = 1 << 20;
const MEMORY_LIMIT_MIB = 4096;
// The verifier clears its whole stack first, so it gets the least of these that is deep enough.
const DEPTHS = [10_000, 1_000_000, 30_000_000];
const TOO_DEEP = /depth limit reached|max search depth too small/;

function succeed(command: string[]): number {
  const { status, output, seconds } = measure(command);
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${output}`);
  return seconds;
}

function search(seconds: number, flags: string[]): Measured {
  const attempt = (depth: number) =>
    measure([
      'timeout',
      '--foreground',
      '-s',
      'INT',
      String(seconds),
      './pan',
      '-n',
      '-b',
      `-m${depth}`,
      ...flags,
    ]);
  let result: Measured | undefined;
  for (const depth of DEPTHS) {
    result = attempt(depth);
    if (!TOO_DEEP.test(result.output)) break;
  }
  return result!;
}

export function spin(
  instance: Instance,
  limitSeconds: number,
  flags: { compile?: string[]; run?: string[] } = {},
): SpinResult {
  const model = promela(instance);
  writeFileSync(join(scratch, 'model.pml'), model);
  const defines = [
    '-DSAFETY',
    `-DMEMLIM=${MEMORY_LIMIT_MIB}`,
    ...(model.match(/-DVECTORSZ=\d+/) ?? []),
    ...(flags.compile ?? []),
  ];
  const build =
    succeed(['spin', '-a', 'model.pml']) +
    succeed(['cc', '-O2', '-w', ...defines, '-o', 'pan', 'pan.c']);
  const { output, seconds, bytes } = search(limitSeconds, flags.run ?? []);

  const stopped = TOO_DEEP.test(output) || /Interrupted|MEMLIM|out of memory/.test(output);
  if (!stopped && /errors: 0/.test(output) === instance.faulty)
    throw new Error(`Spin disagrees about ${instance.name}:\n${output}`);
  const figure = (caption: string) =>
    Number(new RegExp(`([\\d.e+]+)\\s+${caption}`).exec(output)?.[1]);
  const storeBytes =
    (figure('actual memory usage for states') + figure('memory used for hash table')) * MEBIBYTE;
  return {
    build,
    search: { seconds, bytes },
    stopped,
    states: figure('states, stored'),
    storeBytes,
  };
}
