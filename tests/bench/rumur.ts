// Rumur, whose `liveness` is lock-freedom with bounded queues.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Instance } from './families.ts';
import { murphi } from './murphi.ts';
import { measure, measureOnce, scratch, succeed, within } from './process.ts';
import { automata } from './racetrack.ts';
import type { RivalResult } from './rivals.ts';

const TIMED_OUT = 124;
// One thread takes the least processor time, and a small table grows as it is needed.
const OPTIONS =
  '--threads 1 --set-capacity 1048576 --deadlock-detection off --counterexample-trace off --colour off';

export function rumur(instance: Instance, limitSeconds: number): RivalResult {
  writeFileSync(join(scratch, 'model.m'), murphi(automata(instance), instance.capacity));
  const build =
    succeed(['rumur', ...OPTIONS.split(' '), '--output', 'checker.c', 'model.m']) +
    succeed([
      'cc',
      '-std=c11',
      '-O2',
      '-march=native',
      '-w',
      '-o',
      'checker',
      'checker.c',
      '-lpthread',
    ]);
  const first = measureOnce(within(limitSeconds, ['./checker']));
  const stopped = first.status === TIMED_OUT;
  if (
    !stopped &&
    !(instance.faulty ? /liveness property .* violated/ : /No error found/).test(first.output)
  )
    throw new Error(`Rumur disagrees about ${instance.name}:\n${first.output.slice(-2000)}`);
  const counts = [...first.output.matchAll(/(\d+) states/g)].map(([, number]) => Number(number));
  const states = counts.reduce((most, number) => Math.max(most, number), 0);
  return {
    build,
    search: stopped || first.seconds > 1 ? first : measure(['./checker']),
    stopped,
    states,
  };
}
