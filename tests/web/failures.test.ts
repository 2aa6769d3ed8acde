import { expect, test } from 'vitest';
import { arrowsOf } from '../../web/src/views/chart/arrows.ts';

const chartOf = (trace: string) => arrowsOf([], trace.split(' '));
const fates = (trace: string) => chartOf(trace).arrows.map(({ gone, read }) => gone ?? read);

test('a read passes over a lost message', () => {
  expect(fates('p!q.a:lost p:timeout(2) p!q.a q?p.a')).toEqual(['lost', 3]);
});

test('a crash drops what is sent to it, and leaves what it has sent', () => {
  const trace = 'p!q.a q!p.b q:crash p!q.c p?q.b p?q.crash';
  expect(fates(trace)).toEqual(['dropped', 4, 'dropped']);
  expect(chartOf(trace).incidents.map(({ kind }) => kind)).toEqual(['crash', 'detect']);
});

test('`crash` is an ordinary label from one who has not crashed', () => {
  expect(fates('p!q.crash q?p.crash')).toEqual([1]);
});
