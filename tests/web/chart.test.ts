import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { startsAsLog } from '../../web/src/state/log.ts';
import {
  drawRows,
  headHeight,
  layoutOf,
  rowHeight,
  writeChart,
  type Source,
} from '../../web/src/views/chart/drawn.ts';
import './lexer.ts';

const names = ['p', 'q'];
const parsed = (markup: string) => JSDOM.fragment(`<svg>${markup}</svg>`);
const drawn = (source: Source, first = 0, last = 20) =>
  drawRows(source, { room: 0, first, last, bottom: 600 });

/** Each event's kind, or for a message that is read the row where it is. */
function fates(source: Source, first = 0, last = 20) {
  return [...parsed(drawn(source, first, last).body).querySelectorAll('g')].map((event) => {
    const ring = event.querySelectorAll('circle')[1];
    return ring
      ? first + Math.floor(Number(ring.getAttribute('cy')) / rowHeight)
      : event.getAttribute('class');
  });
}
const run = (trace: string) => ({ names, trace: trace.split(' ') });
const queued = { ...run('p!q.a q!p.b q?p.a p?q.b'), queue: ['p!q.a'] };

test('each read is joined to the oldest message of its channel', () => {
  expect(fates(queued)).toEqual([3, 'in-flight', 4]);
  expect(layoutOf(queued, 0)).toMatchObject({ initial: 1, rows: 5, inFlight: 1 });
});

test('an arrow that only crosses the rows in view is drawn', () => {
  expect(fates(queued, 3, 3)).toEqual([3, 4]);
});

test('a read passes over a lost message', () => {
  expect(fates(run('p!q.a:lost p:timeout(2) p!q.a q?p.a'))).toEqual(['lost', 'timeout', 3]);
});

test('a crash drops what is sent to it, and leaves what it has sent', () => {
  const trace = 'p!q.a q!p.b q:crash p!q.c p?q.b p?q.crash';
  expect(fates(run(trace))).toEqual(['dropped', 4, 'crash', 'dropped', 'detect']);
});

test('`crash` is an ordinary label from one who has not crashed', () => {
  expect(fates(run('p!q.crash q?p.crash'))).toEqual([1]);
});

test('a log ends in its deviation, and in what could have come there', () => {
  const log = { earlier: 40, wrong: 'p!q.b', expected: ['q!p.c', 'q!p.d'] };
  expect(fates({ ...run('p!q.a'), log })).toEqual(['delivered', 'wrong', 'expected', 'expected']);
  expect(parsed(drawn({ ...run('p!q.a'), log }).body).textContent).toMatch(/^4142could beor/);
});

test('there is room for every head and every label, and taking a step moves no lifeline', () => {
  const lengths = fc.array(fc.nat(40), { minLength: 2, maxLength: 12 });
  const labels = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(60)));
  // An `n` is at least half an em wide.
  const property = fc.property(lengths, labels, fc.nat(2000), (heads, sent, room) => {
    const names = heads.map((length, i) => `${'n'.repeat(length)}${i}`);
    const sends = sent.map(([a, b, length]) => {
      const left = a % (heads.length - 1);
      return { left, right: left + 1 + (b % (heads.length - 1 - left)), length };
    });
    const others = sends.map(
      ({ left, right, length }) => `${names[left]}!${names[right]}.${'n'.repeat(length)}`,
    );
    const { xs, width } = layoutOf({ names, others }, room);
    const edges = names.flatMap(({ length }, i) => [xs[i] - length * 4, xs[i] + length * 4]);
    const inOrder = [38, ...edges, width];
    expect(inOrder).toEqual(inOrder.toSorted((a, b) => a - b));
    for (const { left, right, length } of sends)
      expect(xs[right] - xs[left]).toBeGreaterThan(length * 8 + 18);
    expect(layoutOf({ names, others, trace: others.slice(0, 2) }, room).xs).toEqual(xs);
  });
  fc.assert(property, { seed: 1 });
});

test('names stay text', () => {
  const [name, label] = ['<b>&amp;"', '</text><i>'];
  const { heads, body } = drawn({ names: [name, 'q'], trace: [`${name}!q.${label}`] });
  const picture = parsed(heads + body);
  expect([...picture.querySelectorAll('text')].map((text) => text.textContent)).toEqual([
    name,
    'q',
    '1',
    label,
  ]);
  expect(picture.querySelector('b, i')).toBeNull();
});

test('the page and the core agree on heights', () => {
  expect(writeChart(queued, 'svg')).toEqual({
    text: expect.stringContaining(`height="${headHeight + 6 * rowHeight}"`),
  });
});

test('a chart that TeX cannot set is refused, with no word of flags', () => {
  const { refusal } = writeChart({ names, trace: Array(1000).fill('p!q.a') }, 'tikz') as any;
  expect(refusal).toMatch(/1000 rows/);
  expect(refusal).not.toContain('--');
});

test.each([
  ['{"sender": "p"}', true],
  ['\n[\n { "from": "p" }]', true],
  ['sep=;\r\n"Time";"From";"To";"Label"\r\n', true],
  ['label\tfrom\tto\n', true],
  ['// columns, from, to, label\np[0]', false],
  ['-- columns, from, to, label\n.outputs', false],
  ['from, to, label\n', true],
  ['from[to!label]\n', false],
  ['', false],
])('whether %j is plainly a log: %s', (text, is) => expect(startsAsLog(text)).toBe(is));
