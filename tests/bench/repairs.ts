// Repair: one slip is made in each of other projects' lock-free sessions, and is to be found again.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command, Response } from '../../wasm/racetrack.ts';
import { root } from './process.ts';
import { count, duration, type Section } from './report.ts';

const CORPUS = join(root, '../shared/corpus');
const MOST_SECONDS = 2;
const SLIPS_OF_A_KIND = 2;

function ask<C extends Command>(command: C, text: string, ...options: string[]): Response<C> {
  const program = join(root, 'build/bin/racetrack');
  const { stdout } = spawnSync(program, [command, '-', '--json', ...options], {
    input: text,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return JSON.parse(stdout) as Response<C>;
}

/** Equal for two texts with the same minimal processes. */
function meaningOf(text: string): string {
  const answer = ask('graph', text);
  return JSON.stringify(
    'graphs' in answer && answer.graphs.map(({ name, edges }) => [name, edges]),
  );
}

interface Prefix {
  from: number;
  to: number;
  peer: string;
  sign: string;
  label: string;
}
type Pick = <T>(items: T[]) => T | undefined;
type Slip = (text: string, at: Prefix, all: Prefix[], pick: Pick) => string | undefined;

const spell = ({ peer, sign, label }: Prefix) => peer + sign + label;
const put = (text: string, from: number, to: number, insert: string) =>
  text.slice(0, from) + insert + text.slice(to);
const others = (all: Prefix[], part: 'peer' | 'label', at: Prefix) =>
  [...new Set(all.map((each) => each[part]))].filter((name) => name !== at[part]);

const SLIPS: Record<string, Slip> = {
  'A label': (text, at, all, pick) => {
    const label = pick([pick(others(all, 'label', at)), at.label.replace(/\w/, '$&$&')]);
    return label && put(text, at.from, at.to, spell({ ...at, label }));
  },
  'A peer': (text, at, all, pick) => {
    const peer = pick([...others(all, 'peer', at), `${at.peer}x`]);
    return peer && put(text, at.from, at.to, spell({ ...at, peer }));
  },
  'Two swapped': (text, at, all) => {
    const next = all[all.indexOf(at) + 1];
    const between = next && text.slice(at.to, next.from);
    return next && between?.trim() === ';'
      ? put(text, at.from, next.to, spell(next) + between + spell(at))
      : undefined;
  },
  'One dropped': (text, at) => {
    const [after, before] = [/^;\s*/.exec(text.slice(at.to)), /;\s*$/.exec(text.slice(0, at.from))];
    if (after) return put(text, at.from, at.to + after[0].length, '');
    return before ? put(text, before.index, at.to, '') : put(text, at.from, at.to, '0');
  },
};

function lockFreeSessions(): string[] {
  const lines = readFileSync(join(CORPUS, 'expected.jsonl'), 'utf8').trim().split('\n');
  const entries = lines.map(
    (line) => JSON.parse(line) as { file: string; expect?: { verify?: string } },
  );
  const texts = entries
    .filter(({ expect }) => expect?.verify === 'lock-free')
    .map(({ file }) => ask('convert', readFileSync(join(CORPUS, file), 'utf8'), '--to', 'expanded'))
    .flatMap((answer) => ('text' in answer ? [answer.text] : []));
  return [...new Set(texts)];
}

/** Slips that leave a text of the paper's which reads and has a lock. */
function slipsIn(text: string, slip: Slip, pick: Pick): string[] {
  const all = [...text.matchAll(/([\w']+)([!?])([\w']+(?:\([^()]*\))?)/g)].map(
    ({ index, 0: whole, 1: peer = '', 2: sign = '', 3: label = '' }) => ({
      from: index,
      to: index + whole.length,
      peer,
      sign,
      label,
    }),
  );
  const found = new Set<string>();
  for (let tries = 0; tries < 4 * SLIPS_OF_A_KIND && found.size < SLIPS_OF_A_KIND; tries++) {
    const at = pick(all);
    const broken = at && slip(text, at, all, pick);
    const answer = broken ? ask('infer', broken, '--max-states', '100000') : undefined;
    if (broken && answer?.verdict === 'untyped' && answer.reason === 'locked') found.add(broken);
  }
  return [...found];
}

function attempt(original: string, broken: string) {
  const start = performance.now();
  const answer = ask('repair', broken, '--timeout', '10');
  const seconds = (performance.now() - start) / 1000;
  const texts = answer.verdict === 'repaired' ? answer.repairs.map(({ text = '' }) => text) : [];
  if (texts.some((text) => ask('verify', text).verdict !== 'lock-free'))
    throw new Error(`A repair is not lock-free:\n${broken}`);
  const inTime = texts.length > 0 && seconds <= MOST_SECONDS;
  return {
    seconds,
    inTime,
    restored: texts.slice(0, 3).some((text) => meaningOf(text) === original),
  };
}

export function repairs(): Section {
  const headings = [
    'Slip',
    'Sessions',
    'Repaired in 2 s',
    'The original in the first three',
    'Median',
    'Slowest',
  ];
  if (!existsSync(CORPUS))
    return { table: [headings, ['Skipped, since ../shared/corpus is not here']], targets: [] };
  let state = Number(process.env.RACETRACK_SEED ?? 2);
  const pick: Pick = (items) => items[(state = (state * 48_271) % 2_147_483_647) % items.length];
  const sessions = lockFreeSessions().map((text) => ({ text, meaning: meaningOf(text) }));
  const kinds = Object.entries(SLIPS).map(([name, slip]) => ({
    name,
    results: sessions.flatMap(({ text, meaning }) =>
      slipsIn(text, slip, pick).map((broken) => attempt(meaning, broken)),
    ),
  }));
  const all = kinds.flatMap(({ results }) => results);
  const share = (results: typeof all, of: 'inTime' | 'restored') =>
    (100 * results.filter((each) => each[of]).length) / results.length;
  const percent = (value: number) => `${value.toFixed(1)}%`;
  const rows = [...kinds, { name: 'All', results: all }].map(({ name, results }) => {
    const seconds = results.map((each) => each.seconds).sort((a, b) => a - b);
    const times = [seconds[seconds.length >> 1], seconds.at(-1)].map((time) => duration(time ?? 0));
    return [
      name,
      count(results.length),
      percent(share(results, 'inTime')),
      percent(share(results, 'restored')),
      ...times,
    ];
  });
  const target = (what: string, value: number, least: number) => ({
    target: `${what}: at least ${least}%`,
    measured: percent(value),
    met: value >= least,
  });
  return {
    table: [headings, ...rows],
    targets: [
      target('Slips that get a repair within 2 s', share(all, 'inTime'), 95),
      target('Slips whose original is among the first three repairs', share(all, 'restored'), 75),
    ],
  };
}
