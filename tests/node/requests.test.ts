// What JavaScript can pass to `respond` and JSON cannot say.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadRacetrack } from '../../wasm/racetrack.ts';
import { root } from './programs.ts';

const racetrack = await loadRacetrack(readFileSync(join(root, 'build/wasm/racetrack-core.wasm')));
const good = { command: 'check', text: 'p[q!a] || q[p?a]' };
const typed = racetrack.respond(good);

const repeated = (count, wrap) => Array.from({ length: count }).reduce(wrap, []);
const fail = (thrown) => () => {
  throw thrown;
};

function cyclic() {
  const request = { ...good, trace: [] };
  request.trace.push(request);
  return request;
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable(good, {});
  revoke();
  return proxy;
}

describe('a request is refused, and the instance lives on', () => {
  const usual = racetrack.respond({ ...good, misspelt: 1 });
  function expectRefusal(request, reason) {
    const message = expect.stringContaining(reason);
    expect(racetrack.respond(request)).toEqual({
      ...usual,
      verdict: 'error',
      status: 2,
      diagnostics: [{ ...usual.diagnostics[0], code: 'usage', message }],
    });
    expect(racetrack.respond(good)).toEqual(typed);
  }

  test.each([
    [undefined],
    [null],
    [1n],
    [NaN],
    ['check'],
    [Symbol()],
    [fail()],
    [[good]],
    [new Map()],
  ])('when it is %o', (request) => expectRefusal(request, 'a request must be a JSON object'));

  test.each([
    ['`timeout` cannot hold NaN', { timeout: NaN }],
    ['`timeout` cannot hold Infinity', { timeout: Infinity }],
    ['`maxStates` cannot hold -Infinity', { maxStates: -Infinity }],
    ['`seed` cannot hold NaN', { seed: Object(NaN) }],
    ['`seed` cannot hold a BigInt', { seed: 1n }],
    ['`trace` cannot hold a BigInt', { trace: [[1n]] }],
    ['`noOrphans` cannot hold a function', { noOrphans: () => true }],
    ['`races` cannot hold a symbol', { races: Symbol('stable') }],
    ['`text` cannot hold binary data', { text: new Uint8Array(8) }],
    ['`trace` cannot hold undefined in a list', { trace: new Array(1e8) }],
    ['`trace` is nested too deeply', { trace: repeated(120_000, (inner) => [inner]) }],
    ['`a` is nested too deeply', { a: repeated(120_000, (a) => ({ a })) }],
    ['`trace` holds a cycle, or one object twice', { trace: repeated(50, (half) => [half, half]) }],
  ])('since %s', (reason, fields) => expectRefusal({ ...good, ...fields }, reason));

  test.each([
    ['holds itself', cyclic, 'a cycle'],
    ['is a revoked proxy', revoked, 'cannot be read'],
    ['has a `toJSON` that throws', () => ({ toJSON: fail(null) }), 'cannot be read'],
    [
      'has a getter that throws',
      () =>
        Object.defineProperty({}, 'text', { enumerable: true, get: fail(new Error('no text')) }),
      'cannot be read: no text',
    ],
    ['is too long to hand over', () => ({ ...good, text: 'x'.repeat(2 ** 27) }), '128 MiB'],
  ])('when it %s', (_name, make, reason) => expectRefusal(make(), reason));

  test('however often that happens', () => {
    const a = repeated(10_000, (inner) => [inner]);
    for (let i = 0; i < 200; i++) expectRefusal({ a, b: 0 }, 'nested');
  });
});

describe('a request is answered', () => {
  test.each([
    ['fields that are undefined', { ...good, timeout: undefined, unheardOf: undefined }],
    ['a field that is null', { ...good, timeout: null }],
    ['a value that has a `toJSON`', { ...good, text: { toJSON: () => good.text } }],
    ['boxed values', { ...good, text: Object(good.text), timeout: Object(60) }],
    ['no prototype', Object.assign(Object.create(null), good)],
  ])('with %s', (_name, request) => {
    expect(racetrack.respond(request)).toEqual({ ...typed, verdict: 'typed' });
  });

  test('with the options that it inherits', () => {
    const request = Object.assign(Object.create({ noOrphans: true, method() {} }), good);
    expect(racetrack.respond(request)).toMatchObject({ status: 0, options: { noOrphans: true } });
  });
});
