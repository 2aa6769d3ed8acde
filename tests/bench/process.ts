// The processor time and memory of a whole process.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../..');
export const scratch = mkdtempSync(join(tmpdir(), 'racetrack-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export interface Cost {
  seconds: number;
  /** Peak resident memory. */
  bytes: number;
}

export interface Measured extends Cost {
  status: number;
  output: string;
}

const MOST_RUNS = 10;
const ENOUGH_SECONDS = 1;

/** Repeats a short measurement, and returns the least of its times. */
export function best(first: number, again: () => number): number {
  const times = [first];
  while (times.length < MOST_RUNS && times.reduce((sum, time) => sum + time) < ENOUGH_SECONDS)
    times.push(again());
  return Math.min(...times);
}

// Bash holds the stopwatch, because starting a child of Node takes longer than many of the runs.
const STOPWATCH = `TIMEFORMAT='%3U %3S'; time for ((left = $0; left > 0; left--)); do "$@" >output 2>&1; done`;

function time(command: string[], runs: number): { status: number; seconds: number } {
  const { status, stderr } = spawnSync('bash', ['-c', STOPWATCH, String(runs), ...command], {
    cwd: scratch,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  const [user = NaN, system = NaN] = stderr.trim().split(' ').map(Number);
  if (status === null || Number.isNaN(user + system))
    throw new Error(`Bash gave no time. ${stderr}`);
  return { status, seconds: (user + system) / runs };
}

/** Runs in the scratch folder. */
export function measureOnce(command: string[]): Measured {
  const { status, seconds } = time(
    ['/usr/bin/time', '-q', '-f', '%M', '-o', 'peak', ...command],
    1,
  );
  const read = (file: string) => readFileSync(join(scratch, file), 'utf8');
  return { status, seconds, output: read('output'), bytes: Number(read('peak')) * 1024 };
}

/** The same, with the best of several times. The stopwatch counts milliseconds, so short runs go in tens. */
export function measure(command: string[]): Measured {
  const first = measureOnce(command);
  const runs = first.seconds < 0.02 ? 10 : 1;
  const again = () => time(command, runs).seconds * runs;
  return { ...first, seconds: best(runs > 1 ? again() : first.seconds, again) / runs };
}

/** The seconds that it takes. */
export function succeed(command: string[]): number {
  const { status, output, seconds } = measureOnce(command);
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${output}`);
  return seconds;
}

/** The command, interrupted after so many seconds. */
export const within = (seconds: number, command: string[]) => [
  ...['timeout', '--foreground', '-s', 'INT', String(seconds)],
  ...command,
];
