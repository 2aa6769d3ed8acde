// The editor asks for the properties after each edit, so they have an edit's time.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import examples from '../../web/examples/index.json';
import { root } from './process.ts';
import { count, duration, type Section } from './report.ts';
import { bestWasmCall } from './wasm-call.ts';

const MOST_SECONDS = 0.05;

export function properties(): Section {
  const timed = examples
    .filter(({ group }) => group === 'paper')
    .map(({ id }) => ({ id, text: readFileSync(join(root, `web/examples/${id}.session`), 'utf8') }))
    .map(({ id, text }) => ({ id, seconds: bestWasmCall(id, { command: 'properties', text }) }));
  const slowest = timed.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  return {
    table: [
      ["The paper's examples", 'Slowest', 'Its time in WebAssembly'],
      [count(timed.length), slowest.id, duration(slowest.seconds)],
    ],
    targets: [
      {
        target: `Properties of an example of the paper: at most ${duration(MOST_SECONDS)}`,
        measured: `${duration(slowest.seconds)}, ${slowest.id}`,
        met: slowest.seconds <= MOST_SECONDS,
      },
    ],
  };
}
