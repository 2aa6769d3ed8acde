import { expect, test } from 'vitest';
import { keepLines, parseLines, printLines } from '../../web/src/state/lines.ts';
import { parseWork } from '../../web/src/state/work.ts';
import { piecesOf } from '../../web/src/views/repairs/pieces.ts';

test.each([
  ['', ''],
  [' 7, 1 – 3,', '1-3,7'],
  ['2-5,3,6', '2-6'],
])('the lines "%s" are "%s"', (typed, printed) => {
  expect(printLines(parseLines(typed)!)).toBe(printed);
});

test.each(['0', '3-1', '1-', 'a', '1 2', '9999999999'])('"%s" names no lines', (locked) => {
  expect(parseWork({ text: '', locked })).toBeNull();
});

test('locks stay with their lines when others go', () => {
  const kept = keepLines('x\na\nb\nx\nc', '2,4-5', (line) => line !== 'x');
  expect(kept).toEqual({ text: 'a\nb\nc', locked: '1,3' });
});

test.each([
  ['P = q!tiket; P', 'P = q!ticket; P', 'P = [-q!tiket][+q!ticket]; P'],
  ['p[q?b; q!a]', 'p[q!a; q?b]', 'p[[-q?b; q!a][+q!a; q?b]]'],
  ['q!tiket + q!no', 'q!ticket + q!no; r!x', '[-q!tiket][+q!ticket] + q!no[+; r!x]'],
])('the diff of a repair from %s to %s', (before, after, shown) => {
  const signs = { gone: '-', come: '+' };
  const pieces = piecesOf(before, after).map(({ kind, text }) =>
    kind === 'kept' ? text : `[${signs[kind]}${text}]`,
  );
  expect(pieces.join('')).toBe(shown);
});
