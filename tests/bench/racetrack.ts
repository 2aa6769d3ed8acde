// Racetrack's two builds. A measurement counts only with the right verdict.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadRacetrack, type Automaton, type Response } from '../../wasm/racetrack.ts';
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

/** The processor time that a call of `respond` takes, in an instance of the module that is already loaded. */
export function webAssembly(instance: Instance, command: Question): number {
  const once = () => {
    const start = process.cpuUsage();
    const answer = racetrack.respond<Question>({ command, text: instance.text });
    const { user, system } = process.cpuUsage(start);
    checkVerdict(instance, command, answer);
    return (user + system) / 1e6;
  };
  return best(once(), once);
}

function printed({ text }: Instance, command: string, ...options: string[]): string {
  const settings = { input: text, encoding: 'utf8', maxBuffer: 1 << 29 } as const;
  return execFileSync(program, [command, '-', ...options], settings);
}

export const promela = (instance: Instance) =>
  printed(instance, 'convert', '--to', 'promela', '--capacity', String(instance.capacity));

export function automata(instance: Instance): Automaton[] {
  const answer = JSON.parse(
    printed(instance, 'graph', '--json', '--count', '1000000'),
  ) as Response<'graph'>;
  if (!('graphs' in answer)) throw new Error(`${instance.name} has no graphs.`);
  return answer.graphs;
}
