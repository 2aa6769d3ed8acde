import { expect, test } from 'vitest';
import {
  constantsAfterEdit,
  declaresProtocol,
  optionalAfterEdit,
} from '../../web/src/state/choices.ts';
import { parseWork } from '../../web/src/state/work.ts';
import './lexer.ts';

test.each([
  ['let n = 3\nlet m = 2\np[q!b]', { n: 5, m: 1 }],
  ['let  n=3 // voters\nlet m = 2', { n: 5, m: 1 }],
  ['let n = 4\nlet m = 2', { m: 1 }],
  ['let n = 3\n// let m = 2', { n: 5 }],
  ['let n = 3 # voters\n/* let m = 2 */', { n: 5 }],
  ['p[q!a]', {}],
])('after an edit to %j the fields hold %o', (after, kept) => {
  expect(constantsAfterEdit({ n: 5, m: 1 }, 'let n = 3\nlet m = 2\np[q!a]', after)).toEqual(kept);
});

test.each([
  ['p -> courier : a; p -> w(2) : b', ['*', 'courier', 'w2']],
  ['p -> couriers : a // courier', ['*']],
])('after an edit to %j these may still wait: %o', (after, kept) => {
  expect(optionalAfterEdit(['*', 'courier', 'w2'], after)).toEqual(kept);
});

test('an edit of a text that is too long to split keeps no value', () => {
  const long = (n) => `let n = ${n}\n${' '.repeat(300_000)}`;
  expect(constantsAfterEdit({ n: 5 }, long(2), long(3))).toEqual({});
});

test('a protocol is declared by its whole name', () => {
  const text = 'global protocol Pay(role A) {} // protocol Old(';
  expect(['Pay', 'Pa', 'Old'].filter((name) => declaresProtocol(text, name))).toEqual(['Pay']);
});

test.each([
  { constants: [1] },
  { constants: { n: 1.5 } },
  { constants: null },
  { protocol: 1 },
  { optional: 'r' },
  { ignoreData: 1 },
])('stored work with %o is refused', (fields) =>
  expect(parseWork({ text: '', ...fields })).toBeNull(),
);
