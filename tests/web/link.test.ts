import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { decodeLink, encodeLink, fragmentIn } from '../../web/src/keeping/link.ts';
import { modes } from '../../web/src/state/modes.ts';
import {
  blankWork,
  changes,
  maxDocumentBytes,
  parseWork,
  views,
} from '../../web/src/state/work.ts';

// With RACETRACK_FUZZ_SECONDS, the properties share that time and take a new seed.
const seconds = Number(process.env.RACETRACK_FUZZ_SECONDS ?? 0);
const properties = 6;
const timeout = 60_000 + seconds * 1000;
fc.configureGlobal(
  seconds > 0
    ? { numRuns: 1e9, interruptAfterTimeLimit: (seconds * 1000) / properties }
    : { numRuns: 150, seed: 1 },
);

const fixture = (name: string) =>
  readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const pack = (payload: string | Uint8Array) =>
  `#v=1&z=${deflateSync(payload).toString('base64url')}`;
const contentOf = async (fragment: string) => (await decodeLink(fragment)).content;
const problem = (name: string) => ({ kind: 'problem', problem: name });

/** Any UTF-16, with lone surrogates. */
const texts = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) }),
);
const works = fc
  .record(
    {
      text: texts,
      races: fc.constantFrom('inactive', 'stable'),
      noOrphans: fc.boolean(),
      optional: fc.array(texts),
      ignoreData: fc.boolean(),
      view: fc.constantFrom(...views),
      trace: fc.array(texts),
      at: fc.nat(),
      seed: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
      change: fc.constantFrom(null, ...changes),
      stepLimit: fc.integer({ min: 1, max: 100_000 }),
      target: fc.constantFrom('latex', 'promela'),
      capacity: fc.nat(32_767),
    },
    { noNullPrototype: true },
  )
  .map((work) => ({ ...blankWork, ...work, at: work.at % (work.trace.length + 1) }));
const linkOf = async (work, chosen = []) => (await encodeLink({ kind: 'work', work }, chosen))!;

describe('any link', { timeout }, () => {
  test('gives back what went into it', () =>
    fc.assert(
      fc.asyncProperty(works, fc.subarray([...modes]), async (work, chosen) => {
        const link = await linkOf(work, chosen);
        expect(link).toMatch(/^#[\w=&-]+$/);
        expect(await decodeLink(link)).toEqual({ content: { kind: 'work', work }, modes: chosen });
      }),
    ));

  test('says so when it is cut', () =>
    fc.assert(
      fc.asyncProperty(works, fc.nat(), async (work, cut) => {
        const link = await linkOf(work);
        expect(await contentOf(link.slice(0, 2 + (cut % (link.length - 2))))).toEqual(
          problem('damaged'),
        );
      }),
    ));

  test('is not read as other work when a character changes', () =>
    fc.assert(
      fc.asyncProperty(works, fc.nat(), fc.constantFrom(...'Aa0_-%&= '), async (work, n, char) => {
        const link = await linkOf(work);
        const place = n % link.length;
        const content = await contentOf(link.slice(0, place) + char + link.slice(place + 1));
        if (content.kind !== 'problem') expect(content).toEqual({ kind: 'work', work });
      }),
    ));

  test('of arbitrary characters is no work', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom('#', '#v=1&z=', '#v=', '#example='),
        texts,
        async (start, rest) => {
          expect((await contentOf(start + rest)).kind).not.toBe('work');
        },
      ),
    ));

  test('of arbitrary packed bytes is damaged', () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array(), async (bytes) => {
        expect(await contentOf(pack(bytes))).toEqual(problem('damaged'));
      }),
    ));

  test('with an arbitrary field gives well-formed work or none', () =>
    fc.assert(
      fc.asyncProperty(
        works,
        fc.constantFrom(...Object.keys(blankWork), '__proto__', 'other'),
        fc.jsonValue(),
        async (work, key, value) => {
          const content = await contentOf(pack(JSON.stringify({ ...work, [key]: value })));
          if (content.kind !== 'work') return void expect(content).toEqual(problem('damaged'));
          const shape = (of) => Object.entries(of).map(([k, v]) => k === 'change' || [k, typeof v]);
          expect(shape(content.work)).toEqual(shape(blankWork));
          expect(views).toContain(content.work.view);
          expect(content.work.at).toBeLessThanOrEqual(content.work.trace.length);
        },
      ),
    ));
});

test('the first format stays readable', async () => {
  const [work] = JSON.parse(fixture('drafts-1.json'));
  expect(await contentOf(fixture('link-1.txt').trim())).toEqual({
    kind: 'work',
    work: { ...blankWork, ...work },
  });
  for (const link of fixture('release-links.txt').trim().split('\n')) {
    const held = JSON.parse(
      String(inflateSync(Buffer.from(/z=([\w-]+)/.exec(link)![1], 'base64url'))),
    );
    expect(await contentOf(link)).toEqual({ kind: 'work', work: { ...blankWork, ...held } });
  }
});

test('only the text is required, and the trace is then taken whole', () => {
  expect(parseWork({ text: 'x', trace: ['p!q.a'] })).toEqual({
    ...blankWork,
    text: 'x',
    trace: ['p!q.a'],
    at: 1,
  });
  expect(parseWork({ trace: [] })).toBeNull();
});

test('a link unpacks up to the limit, and no further', { timeout }, async () => {
  const ofSize = (bytes: number) => pack(`{"text":"${' '.repeat(bytes - 11)}"}`);
  expect((await contentOf(ofSize(maxDocumentBytes))).kind).toBe('work');
  expect(await contentOf(ofSize(maxDocumentBytes + 1))).toEqual(problem('large'));
  expect(await linkOf({ ...blankWork, text: ' '.repeat(maxDocumentBytes) })).toBeNull();
});

test('a newer format is told from damage', async () => {
  expect(await contentOf('#v=2&z=anything')).toEqual(problem('newer'));
  expect(await contentOf('#v=x&z=anything')).toEqual(problem('damaged'));
});

test('examples have short links, which survive the punctuation of a sentence', async () => {
  const content = { kind: 'example', id: 'fake-race', view: 'runs' } as const;
  expect(await encodeLink(content, ['quiz'])).toBe('#example=fake-race&view=runs&quiz');
  expect(await decodeLink('#example=fake-race&view=runs&quiz).')).toEqual({
    content,
    modes: ['quiz'],
  });
});

test.each([
  ['https://example.org/a/#v=1&z=eJw-_&quiz\n', '#v=1&z=eJw-_&quiz'],
  ['<https://example.org/#v=1&z=eJ\r\n w>.', '#v=1&z=eJw>.'],
  ['file:///a b/racetrack.html#example=ring', '#example=ring'],
  ['racetrack.html#quiz&example=ring', '#quiz&example=ring'],
  [' #example=ring&view=step', '#example=ring&view=step'],
  ['#example=ring\np[q!a]', undefined],
  ['// from https://example.org/#example=ring', undefined],
  ['https://example.org/#syntax', undefined],
])('the text %j is the link %s', (text, fragment) => expect(fragmentIn(text)).toBe(fragment));
