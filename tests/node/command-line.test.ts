import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { native, programs, run, scratchFolder, shell } from './programs.ts';

const ESCAPE = '\x1b';
const cwd = scratchFolder();
const files = {
  typed: 'p[q!a] || q[p?a]',
  locked: 'p[q!a] || q[p?b]',
  broken: 'p[X]',
  loop: 'P = q!a; P (+) q!b; P\nQ = p?a; Q + p?b; Q\np[P] || q[Q]',
  "it's a $(file)!": "p[q!l'; q!é(Int, Bool); q?never] || q[p?l'; p?é(Int, Bool)]",
  '-dash': 'p[q!a; q?b] || q[p?a]',
  [`name${ESCAPE}[2J`]: `p[X] // ${ESCAPE}[2J \x9b2J \u202e \x07`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
mkdirSync(join(cwd, 'hollow'));
const endless = 'verify loop --search plain';

describe.each(programs)('$name', ({ command }) => {
  const racetrack = (...args: string[]) => run([...command, ...args], { cwd });
  const script = (text: string) => shell(command, text, { cwd });

  test('of several files, the worst status wins', async () => {
    const statusOf = async (words: string) => (await script(`racetrack ${words}`)).status;
    expect(await statusOf('check typed typed')).toBe(0);
    expect(await statusOf(`${endless} typed --max-states 100`)).toBe(3);
    expect(await statusOf(`${endless} locked --max-states 100`)).toBe(1);
    expect(await statusOf('check locked broken typed')).toBe(2);
  });

  test('prints one object for each of several files, read or not', async () => {
    const { out, errors } = await script('racetrack check --json typed missing hollow - <locked');
    expect(errors).toBe('');
    expect(
      out
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { file: 'typed', verdict: 'typed' },
      { file: 'missing', verdict: 'error', status: 2, diagnostics: [{ code: 'unreadable-file' }] },
      {
        file: 'hollow',
        verdict: 'error',
        diagnostics: [{ message: expect.stringMatching(/folder has no file/) }],
      },
      { file: '-', verdict: 'untyped' },
    ]);
  });

  test.each([
    ['', /name a command/],
    ['chek typed', /no command `chek`/],
    ['check', /needs a file/],
    ['check typed --seed 1', /no option `--seed`/],
    ['check - -', /only once/],
    ['step typed locked', /too many, `locked`/],
    ['convert typed', /--to/],
    ['convert typed --to pdf', /one of session, expanded, latex/],
    ['run typed --seed -1', /whole number/],
    ['run typed --seed 4294967296', /whole number/],
    ['check typed --timeout nan', /seconds/],
    ['check typed --timeout', /--timeout/],
  ])('refuses `racetrack %s`', async (words, message) => {
    const plain = await script(`racetrack ${words}`);
    expect(plain).toEqual({ status: 2, out: '', errors: expect.stringMatching(message) });
    const { status, out, errors } = await script(`racetrack --json ${words}`);
    expect([status, errors]).toEqual([2, '']);
    expect(JSON.parse(out)).toMatchObject({
      verdict: 'error',
      diagnostics: [{ code: 'usage', message: expect.stringMatching(message) }],
    });
  });

  test('reads numbers as decimal, and takes the last of a repeated option', async () => {
    const { out } = await racetrack('run', 'typed', '--json', '--seed', '3', '--seed=010');
    expect(JSON.parse(out).seed).toBe(10);
  });

  test.each(["it's a $(file)!", '-dash'])(
    'prints a command that replays the lock of %s',
    async (file) => {
      const [replay] = (await racetrack('run', '--', file)).out.match(/racetrack step .*/);
      const { out } = await script(`set -H -o history\n${replay} --json`);
      expect(JSON.parse(out).outcome).toBe('locked');
    },
  );

  test('replays a trace that is too long for an argument', async () => {
    const { out } = await script(
      'racetrack run loop --steps 30000 | tail -n 1 >replay; source ./replay',
    );
    expect(out).toMatch(/^running: /);
  });

  test("keeps the user's control characters from the terminal", async () => {
    const { errors } = await racetrack('check', `name${ESCAPE}[2J`);
    expect(errors).toContain('name<U+001B>[2J:1:3: error: ');
    expect(errors).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  });

  test('ends quietly when the reader of its pipe leaves', async () => {
    const ran = await script(
      'racetrack run loop --steps 200000 | head -c 7; exit ${PIPESTATUS[0]}',
    );
    expect(ran).toEqual({ status: 141, out: 'running', errors: '' });
  });

  test.skipIf(!existsSync('/dev/full'))('reports a full disk', async () => {
    const { status, errors } = await script('racetrack check typed >/dev/full');
    expect([status, errors]).toEqual([
      2,
      'racetrack: error: cannot write the output: No space left on device\n',
    ]);
  });

  test('dies of Ctrl-C during a search, having printed the answers so far', async () => {
    const [file, ...args] = [...command, ...'verify typed loop --search plain'.split(' ')];
    const child = spawn(file, args, { cwd });
    expect(String((await once(child.stdout, 'data'))[0])).toMatch(/^typed: lock-free/);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  });
});

describe.runIf(process.platform === 'linux')('on a terminal', () => {
  const onTerminal = async (words: string, env = {}) => {
    const options = { cwd, env: { TERM: 'xterm', NO_COLOR: '', RACETRACK: native, ...env } };
    return (await run(['script', '-qec', `"$RACETRACK" ${words}`, '/dev/null'], options)).out;
  };

  test('the verdict has a colour, unless that is turned off', async () => {
    expect(await onTerminal('check typed')).toContain(`${ESCAPE}[1;32mtyped`);
    expect(await onTerminal('check typed', { NO_COLOR: '1' })).not.toContain(ESCAPE);
    expect(await onTerminal('check typed', { TERM: 'dumb' })).not.toContain(ESCAPE);
    expect(await onTerminal('check typed --color never')).not.toContain(ESCAPE);
    expect(await onTerminal('check typed | cat')).not.toContain(ESCAPE);
  });

  test('a long search shows its progress, and rubs it out', async () => {
    const out = await onTerminal(`${endless} --timeout 2.5 --color never`);
    expect(out).toContain(`\r${ESCAPE}[Kverify loop … 1 s`);
    expect(out).toMatch(/ 1 s, [\d,]+ states, \d+ MiB\r/);
    expect(out).toContain(`\r${ESCAPE}[Kunknown: `);
  });

  test('JSON has escapes for control characters', async () => {
    const out = await onTerminal('check --json name* typed');
    expect(out).not.toMatch(/[^\P{Cc}\r\n]|\u202e/u);
    expect(JSON.parse(out.split('\n')[0]).file).toBe(`name${ESCAPE}[2J`);
  });
});
