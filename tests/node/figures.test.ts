// Gives each chart, and each figure of a protocol, to the program that it is for.
import { JSDOM } from 'jsdom';
import mermaid from 'mermaid';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { native, run, scratchFolder } from './programs.ts';

const scratch = scratchFolder();
const { DOMParser } = new JSDOM().window;

const names = [
  "l'",
  "l''",
  'a_b',
  '__u__',
  'end',
  'loop',
  'as',
  'note',
  'participant',
  'p1',
  '0',
  'αΩ',
  'жук',
  '中文',
];
const labels = [...names, 'ok(Int,Bool)', 'ok(my_type)'];
const sends = labels.map((label, i) => [names[i % names.length], label]);
const awkward = [
  `hub[${sends.map(([name, label]) => `${name}!${label}`).join('; ')}]`,
  ...names.map(
    (name) =>
      `${name}[${sends.flatMap(([to, label]) => (to === name ? `hub?${label}` : [])).join('; ')}]`,
  ),
].join(' || ');

const model = `p_1'[q_2!a_b; (q_2?b + timeout; q_2!c; q_2?crash)] || q_2[p_1'?a_b; p_1'!b] || <q_2,first,r> || r[q_2?first]
may crash q_2
may lose p_1' -> q_2`;
const failures = "p_1'!q_2.a_b:lost p_1':timeout p_1'!q_2.c q_2:crash p_1'?q_2.crash r?q_2.first";

/** With the names and labels that each chart must show, and the classes of its events. */
const cases = [
  {
    title: 'awkward names, with a seed',
    text: awkward,
    args: ['--seed', '3'],
    heads: ['hub', ...names],
    labels,
    events: labels.map(() => 'delivered'),
  },
  {
    title: 'a trace with failures',
    text: model,
    args: ['--trace', failures],
    heads: ["p_1'", 'q_2', 'r'],
    labels: ['first', 'a_b', 'c'],
    events: ['delivered', 'lost', 'timeout', 'dropped', 'crash', 'detect'],
  },
  {
    title: 'the run that `verify` reports',
    text: 'p[q!a; q?b] || q[p?a; p!c]',
    args: [],
    heads: ['p', 'q'],
    labels: ['a', 'c'],
    events: ['delivered', 'in-flight'],
  },
  { title: 'no step', text: 'p[0]', args: [], heads: ['p'], labels: [], events: [] },
];

async function write(text, ...[command, ...args]) {
  const { status, out, errors } = await run([native, command, '-', ...args], { input: text });
  expect(status, errors).toBe(0);
  return out;
}
const chart = ({ text, args }, to, ...more) => write(text, 'chart', '--to', to, ...args, ...more);

function xml(text: string): Document {
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  expect(parsed.querySelector('parsererror')?.textContent).toBeUndefined();
  expect(parsed.documentElement.namespaceURI).toBe('http://www.w3.org/2000/svg');
  return parsed;
}
const textsOf = (svg: Document, selector: string) =>
  [...svg.querySelectorAll(selector)].map(({ textContent }) => textContent.replaceAll('′', "'"));

async function pdflatex(document: string) {
  const cwd = mkdtempSync(join(scratch, 'job-'));
  writeFileSync(join(cwd, 'all.tex'), document);
  const { status, out } = await run(
    ['pdflatex', '-interaction=nonstopmode', '-halt-on-error', 'all'],
    { cwd },
  );
  expect(status, out.slice(-2000)).toBe(0);
  const log = readFileSync(join(cwd, 'all.log'), 'latin1');
  expect(log.match(/^(Missing character|LaTeX (Font )?Warning).*/gm)).toBeNull();
  return Number(/Output written on all\.pdf \((\d+) page/.exec(log)[1]);
}

describe.each(cases)('a chart of $title', (given) => {
  test('is well-formed SVG', async () => {
    const svg = xml(await chart(given, 'svg'));
    expect(textsOf(svg, 'text[font-weight]').sort()).toEqual(given.heads.toSorted());
    expect(textsOf(svg, 'text[font-style]')).toEqual(given.labels);
    expect([...svg.querySelectorAll('g')].map((event) => event.getAttribute('class'))).toEqual(
      given.events,
    );
  });

  test('comes back from Mermaid with its names', async () => {
    const text = await chart(given, 'mermaid');
    expect(await mermaid.parse(text)).toMatchObject({ diagramType: 'sequence', warnings: [] });
    const svg = xml((await mermaid.render('chart', text)).svg);
    expect([...new Set(textsOf(svg, 'text.actor'))].sort()).toEqual(given.heads.toSorted());
    const messages = textsOf(svg, '.messageText').map((label) =>
      label.replace(/ \((lost|dropped)\)$/, ''),
    );
    expect(messages).toEqual(given.labels);
  });

  test('is PlantUML in which no name is bare, and none has a sign of its markup', async () => {
    const text = await chart(given, 'plantuml');
    expect(text).toMatch(/^@startuml\n.*@enduml\n$/s);
    const found = (pattern) =>
      [...text.matchAll(pattern)].map(([, name]) => {
        expect(name).not.toMatch(/[_'"]/);
        return name.replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code));
      });
    expect(found(/^ {2}participant "(.*)" as p\d+$/gm).sort()).toEqual(given.heads.toSorted());
    expect(found(/^ {2}p\d+ \S+ p\d+: (\S+)/gm)).toEqual(given.labels);
  });

  test('is a document of one page in TikZ', async () => {
    expect(await pdflatex(await chart(given, 'tikz', '--standalone'))).toBe(1);
  });
});

test.each(['End', 'let n = 0\nfor i in 1..n: w(i)[0]'])(
  '%j has nobody, and so no chart',
  async (input) => {
    const { status, out, errors } = await run([native, 'chart', '-', '--to', 'svg'], { input });
    expect([status, out]).toEqual([2, '']);
    expect(errors).toMatch(/error: .*session/);
  },
);

test('fragments in TikZ stand together in a paper, which needs no other package', async () => {
  const fragments = await Promise.all(cases.map((given) => chart(given, 'tikz')));
  // Names that TeX would set alike could not be told apart.
  const heads = [...fragments[0].matchAll(/anchor=base,.*?\{(\$.*\$)\};/g)].map(([, head]) => head);
  expect(new Set(heads).size).toBe(names.length + 1);
  const body = fragments.map((fragment) => `A figure.\\par\n${fragment}\\clearpage\n`).join('');
  const paper = `\\documentclass{article}\\usepackage{tikz}\\begin{document}\n${body}\\end{document}`;
  expect(await pdflatex(paper)).toBeGreaterThanOrEqual(cases.length);
});

describe('a protocol', () => {
  const protocol = `G = a_1 -> end' : { loop(Int); end' -> жук : α; G, stop; end' -> жук : 中 }`;

  test('has its projections in LaTeX, all or one', async () => {
    const all = await write(protocol, 'convert', '--to', 'latex', '--standalone');
    const one = await write(protocol, 'convert', '--to', 'latex', '--standalone', '--role', 'a_1');
    const reads = /\?\\mathit\{loop\(Int\)\}/;
    for (const document of [all, one]) expect(document).toMatch(/!\\mathit\{loop\(Int\)\}/);
    expect(all).toMatch(reads);
    expect(one).not.toMatch(reads);
    expect(await Promise.all([all, one].map(pdflatex))).toEqual([1, 1]);
  });

  test("has one role's automaton in DOT", async () => {
    const input = await write(protocol, 'convert', '--to', 'dot', '--role', "end'");
    const { status, out, errors } = await run(['dot', '-Tsvg'], { input });
    expect([status, errors]).toEqual([0, '']);
    expect(
      textsOf(xml(out), '.edge text')
        .map((text) => text.trim())
        .sort(),
    ).toEqual(["end'!жук.α", "end'!жук.中", "end'?a_1.loop(Int)", "end'?a_1.stop"]);
  });
});
