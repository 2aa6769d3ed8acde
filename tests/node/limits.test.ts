import { describe, expect, test } from 'vitest';
import { native, nodeScript, run, shell } from './programs.ts';

const MiB = 1 << 20;
const range = (count: number, each: (i: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, i) => each(i)).join(separator);

const pair = 'p[q!a] || q[p?a]';
const padded = (bytes: number) => `${pair} //`.padEnd(bytes, 'x');
const sequence = (count: number) =>
  `p[${range(count, () => 'q!a', '; ')}] || q[${range(count, () => 'p?a', '; ')}]`;
const typedSequence = (count: number) =>
  `${range(count, () => 'p!q.a; q?p.a', '; ')} |- ${sequence(count)}`;
const aliases = (count: number) =>
  `${range(count, (i) => `X${i} = X${i + 1}`)}\nX${count} = q!a\np[X0] || q[p?a]`;
const branches = (count: number) =>
  `p[${range(count, (i) => `q!l${i}`, ' (+) ')}] || q[${range(count, (i) => `p?l${i}`, ' + ')}]`;
const brackets = (depth: number) => `p[${'('.repeat(depth)}q!a${')'.repeat(depth)}] || q[p?a]`;
const nested = (depth: number, open: string) => `${open.repeat(depth)}0${'}'.repeat(depth)}`;
const nestedChoices = (depth: number) =>
  `p[${nested(depth, 'q!{b, a; ')}] || q[${nested(depth, 'p?{b, a; ')}]`;
const nestedType = (depth: number) =>
  `${nested(depth, 'p!{q.b; q?p.b, q.a; q?p.a; ')} |- ${nestedChoices(depth)}`;
const pairs = (count: number) => range(count, (i) => `p${i}[q${i}!a] || q${i}[p${i}?a]`, ' || ');
/** A queue of 2^count messages. */
const doubling = (count: number) =>
  `M0 = <p,a,q>\n${range(count, (i) => `M${i + 1} = M${i}.M${i}`)}\nQ = p?a; Q\nq[Q] || p[0] || M${count}`;
/** A queue of exactly `count` messages, as a sum of powers of two. */
const queueOf = (count: number) =>
  doubling(19).replace(
    /M19$/,
    [...count.toString(2)]
      .reverse()
      .flatMap((bit, i) => (bit === '1' ? `M${i}` : []))
      .join('.'),
  );

const answered = [
  ['a document of 16 MiB', () => padded(16 * MiB)],
  ['100,000 communications in sequence', () => sequence(50_000)],
  ['a given type of 100,000 communications', () => typedSequence(50_000)],
  ['50,000 aliases in a chain', () => aliases(50_000)],
  ['5,000 branches', () => branches(5000)],
  ['brackets 900 deep', () => brackets(900)],
  ['choices 900 deep', () => nestedChoices(900)],
  ['a given type 900 deep', () => nestedType(900)],
  ['10,000 participants', () => pairs(5000)],
] as const;

const refused = [
  ['a document over 16 MiB', () => padded(16 * MiB + 1), /16 MiB/],
  ['a document over 16 MiB after a byte-order mark', () => `\ufeff${padded(17 * MiB)}`, /16 MiB/],
  ['UTF-16 over 16 MiB', () => Buffer.from(`\ufeff${padded(9 * MiB)}`, 'utf16le'), /16 MiB/],
  ['brackets 1,001 deep', () => brackets(1001), /1,?000/],
  ['brackets 1,000,000 deep', () => brackets(1_000_000), /1,?000/],
  ['choices 500,000 deep', () => nestedChoices(500_000), /1,?000/],
  ['10,001 participants', () => `${pairs(5000)} || r[0]`, /10,?000/],
  ['a queue of 1,000,001 messages', () => queueOf(1_000_001), /1,?000,?000/],
  ['a queue that doubles through 60 equations', () => doubling(60), /1,?000,?000/],
  [
    'bytes that are not text',
    () => Uint8Array.from({ length: MiB }, (_, i) => i * i + 128),
    /text|UTF/,
  ],
] as const;

/** Every interleaving is a new state, without end. */
const endless =
  range(
    12,
    (i) => `P${i} = q${i}!a; P${i} (+) q${i}!b; P${i}\nQ${i} = p${i}?a; Q${i} + p${i}?b; Q${i}`,
  ) + `\n${range(12, (i) => `p${i}[P${i}] || q${i}[Q${i}]`, ' || ')}`;

const capped = {
  native: (mebibytes: number) => [
    'bash',
    '-c',
    `ulimit -v ${mebibytes * 1024}; exec "$@"`,
    'bash',
    native,
  ],
  // A page of memory has 64 KiB. A browser's worker has about half of Node's stack.
  WebAssembly: (mebibytes: number) => [
    process.execPath,
    `--wasm-max-mem-pages=${mebibytes * 16}`,
    '--stack-size=480',
    nodeScript,
  ],
};

describe.each(Object.keys(capped))('%s, in 1 GiB', (build) => {
  async function ask(input: string | Uint8Array, words: string, mebibytes = 1024) {
    const command = [...capped[build](mebibytes), ...words.split(' '), '-', '--json'];
    const { status, out, errors } = await run(command, { input });
    expect(errors, words).toBe('');
    const answer = JSON.parse(out);
    expect(status, words).toBe(answer.status);
    return answer;
  }
  // A busy machine must not turn an answer into `unknown`.
  const patiently = (input: string, words: string) => ask(input, `${words} --timeout 150`);

  test.each(answered)('answers for %s', async (_, make) => {
    const text = make();
    const checked = await patiently(text, 'check');
    expect(checked.verdict).toBe('typed');
    if (!checked.given) expect((await patiently(checked.document, 'check')).verdict).toBe('typed');
    expect((await patiently(text, 'verify')).verdict).toBe('lock-free');
    for (const words of ['derive --count 100', 'step', 'run', 'graph', 'convert --to session']) {
      expect((await patiently(text, words)).status, words).toBe(0);
    }
  });

  test('answers for a queue of 1,000,000 messages', async () => {
    const { channels, session } = await patiently(queueOf(1_000_000), 'step');
    expect([channels[0].messages.length, session]).toEqual([1_000_000, ['q?p.a']]);
  });

  test('lets no schedule use up the budget for a crowd that the reduced search settles', async () => {
    const crowd = `let n = 500
      S = c(i in 1..n)?req; (c(i)!ok + h!job(i) + g!job(i)); S
      H = s?job(i in 1..n); c(i)!done; H
      C = s!req; (s?ok + h?done + g?done); C
      s[S] || h[H] || g[H] || for i in 1..n: c(i)[C]`;
    expect((await patiently(crowd, 'verify --max-states 1000000')).verdict).toBe('lock-free');
  });

  test.each(refused)('refuses %s', async (_, make, limit) => {
    const { verdict, status, diagnostics } = await ask(make(), 'check');
    expect([verdict, status]).toEqual(['error', 2]);
    expect(diagnostics[0].message).toMatch(limit);
    expect(JSON.stringify(diagnostics).length).toBeLessThan(10_000);
  });

  test('refuses an endless input', async () => {
    const { status, errors } = await shell(capped[build](1024), 'yes | racetrack check -');
    expect(status).toBe(2);
    expect(errors).toMatch(/16 MiB/);
  });

  test.each([
    ['time', '--timeout 0.2', 1024],
    ['states', '--max-states 1000', 1024],
    ['memory', '--max-memory 8 --timeout 150', 1024],
    // The system refuses memory long before the budget does.
    ['memory', '--timeout 150', 64],
  ])('says unknown when %s runs out (%s, in %i MiB)', async (resource, options, mebibytes) => {
    const answer = await ask(endless, `verify --search plain ${options}`, mebibytes);
    expect(answer).toMatchObject({ verdict: 'unknown', status: 3, limit: { resource } });
  });
});
