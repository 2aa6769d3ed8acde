import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import createCore from '#core';
import { argumentsOf } from '../../scripts/arguments.ts';
import { loadRacetrack } from '../../wasm/racetrack.ts';
import { native, root, run } from './programs.ts';

const wasmBinary = readFileSync(join(root, 'build/wasm/racetrack-core.wasm'));
const core = await createCore({ wasmBinary });

async function sameAnswer(text: string, options) {
  // Only a time limit may make the answers differ, so a limit on states comes first.
  const request = { maxStates: 20_000, timeout: 150, ...options };
  const ran = await run([native, ...argumentsOf(request)], { input: text });
  const json = core.respond(JSON.stringify({ ...request, text }), () => {});
  expect(ran.out, JSON.stringify(request)).toBe(`${json}\n`);
  const answer = JSON.parse(json);
  expect(answer.status, json).not.toBe(4);
  expect(ran.status).toBe(answer.status);
  return answer;
}

const changes = [
  'bounded',
  'end',
  'players',
  'inactive',
  'inside-in-premise',
  'inside-in-condition',
];
const requests = [
  ...['read', 'check', 'infer', 'verify', 'derive', 'step', 'run', 'depth', 'graph'].map(
    (command) => ({ command }),
  ),
  { command: 'project' },
  { command: 'properties', maxStates: 2000 },
  { command: 'check', fair: true },
  { command: 'infer', races: 'stable', fair: true },
  { command: 'check', races: 'stable', alternative: false },
  { command: 'check', noOrphans: true },
  { command: 'infer', races: 'stable', noOrphans: true },
  { command: 'infer', maxStates: 3 },
  { command: 'verify', search: 'reduced' },
  { command: 'verify', search: 'plain', maxStates: 2000 },
  { command: 'derive', at: 1, count: 2 },
  { command: 'derive', to: 'latex', standalone: true },
  { command: 'certify', standalone: true, maxStates: 20_000 },
  { command: 'run', seed: 2 ** 32 - 5, steps: 50, runs: 20 },
  ...['session', 'latex', 'dot', 'kmc', 'promela'].map((to) => ({ command: 'convert', to })),
  { command: 'convert', to: 'promela', capacity: 7 },
  ...changes.map((change) => ({ command: 'what-if', change })),
];

describe('native and WebAssembly give the same bytes', () => {
  const cases = join(root, 'tests/cases');
  const files = readdirSync(cases, { recursive: true }).filter((file) => file.endsWith('.session'));

  test.each(files)('%s', async (file) => {
    const text = readFileSync(join(cases, file), 'utf8');
    for (const request of requests) await sameAnswer(text, request);
    const { trace = [] } = await sameAnswer(text, { command: 'run', seed: 7, steps: 6 });
    await sameAnswer(text, { command: 'step', trace });
    await sameAnswer(text, { command: 'step', trace, followType: false });
    await sameAnswer(text, { command: 'graph', trace, count: 3 });
  });

  test.each(readdirSync(join(cases, 'reports')))('reports/%s', async (file) => {
    const text = readFileSync(join(cases, 'reports', file), 'utf8');
    for (const command of ['project', 'verify', 'properties']) {
      await sameAnswer(text, { command });
      await sameAnswer(text, { command, optional: ['*'], ignoreData: true });
    }
    await sameAnswer(text, { command: 'convert', to: 'session' });
  });

  test.each(readdirSync(join(root, 'tests/models')))('models/%s', async (file) => {
    const text = readFileSync(join(root, 'tests/models', file), 'utf8');
    for (const request of requests) await sameAnswer(text, { ...request, set: { bug: 1 } });
    const { trace } = await sameAnswer(text, { command: 'run', steps: 12 });
    await sameAnswer(text, { command: 'step', trace });
    await sameAnswer(text, { command: 'verify' });
  });

  const generated = join(root, '../shared/cases/generated.jsonl');
  test.skipIf(!existsSync(generated))('../shared/cases/generated.jsonl', async () => {
    const lines = readFileSync(generated, 'utf8').trim().split('\n');
    for (const [seed, line] of lines.entries()) {
      const { text, step } = JSON.parse(line);
      await Promise.all([
        ...['check', 'infer', 'verify', 'derive'].map((command) => sameAnswer(text, { command })),
        sameAnswer(text, { command: 'run', seed, steps: 40 }),
        sameAnswer(text, { command: 'step', trace: step.trace }),
      ]);
    }
  });
});

describe('the JavaScript wrapper', async () => {
  const racetrack = await loadRacetrack(wasmBinary);

  test('reads a lone surrogate as U+FFFD, and keeps places in UTF-16 units', () => {
    const check = (character: string) =>
      racetrack.respond({ command: 'check', text: `/* 😀 */ p[q!${character}]` });
    expect(check('\ud800')).toEqual(check('\ufffd'));
    expect(check('\udc00').diagnostics).toMatchObject([{ code: 'not-text', from: 13, to: 14 }]);
  });

  test.each([
    { command: 'prove', text: 'p[0]' },
    { command: 'check' },
    { command: 'check', text: 7 },
    { command: 'run', text: 'p[0]', seed: -1 },
    { command: 'run', text: 'p[0]', seed: 2 ** 32 },
    { command: 'run', text: 'p[0]', steps: 1.5 },
    { command: 'check', text: 'p[0]', races: 'fast' },
    null,
  ])('refuses the request %j, and answers the next', (request) => {
    expect(racetrack.respond(request)).toMatchObject({ verdict: 'error', status: 2 });
    expect(racetrack.respond({ command: 'check', text: 'p[q!a] || q[p?a]' }).verdict).toBe('typed');
  });
});
