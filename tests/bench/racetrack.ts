// Racetrack's two builds. A measurement counts only with the right verdict.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadRacetrack, type Response } from '../../wasm/racetrack.ts';
import type { Instance } from './families.ts';
import { best, measure, root, scratch, type Cost } from './process.ts';

export const COMMANDS = ['infer', 'verify'] as const;
export type Question = (typeof COMMANDS)[number];

export interface Result extends Cost {
  /** The characters of the inferred type. */
  typeLength: number;
  states: number;
  /** Of `verify`: how it showed lock-freedom, or else the length of its trace. */
  evidence: string;
  traceLength: number;
}

const program = join(root, 'build/bin/racetrack');
const racetrack = await loadRacetrack(readFileSync(join(root, 'build/wasm/racetrack-core.wasm')));

function checkVerdict(instance: Instance, command: Question, answer: Response<Question>): void {
  const expected = {
    infer: instance.faulty ? 'untyped' : 'typed',
    verify: instance.faulty ? 'locked' : 'lock-free',
  }[command];
  if (answer.verdict !== expected) {
    throw new Error(`${command} says ${answer.verdict} of ${instance.name}, which is ${expected}.`);
  }
}

export function native(instance: Instance, command: Question, ...options: string[]): Result {
  writeFileSync(join(scratch, 'input.session'), instance.text);
  const { output, seconds, bytes } = measure([
    program,
    command,
    'input.session',
    '--json',
    ...options,
  ]);
  const answer = JSON.parse(output) as Response<Question>;
  checkVerdict(instance, command, answer);
  const typeLength = 'type' in answer ? answer.type.length : 0;
  const traceLength = 'trace' in answer ? answer.trace.length : 0;
  const evidence =
    'shownBy' in answer ? answer.shownBy.join(', ') : `a run of ${traceLength} steps`;
  const states = 'states' in answer ? answer.states : 0;
  return { seconds, bytes, typeLength, states, evidence, traceLength };
}

/** The seconds that a call of `respond` takes, in an instance of the module that is already loaded. */
export function webAssembly(instance: Instance, command: Question): number {
  const once = () => {
    const start = performance.now();
    const answer = racetrack.respond<Question>({ command, text: instance.text });
    const seconds = (performance.now() - start) / 1000;
    checkVerdict(instance, command, answer);
    return seconds;
  };
  return best(once(), once);
}

export function promela({ text, capacity }: Instance): string {
  const options = ['convert', '-', '--to', 'promela', '--capacity', String(capacity)];
  return execFileSync(program, options, { input: text, encoding: 'utf8' });
}
