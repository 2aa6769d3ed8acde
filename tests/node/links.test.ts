// tests/browser/made-links.spec.ts opens the library's links in the page.
import { expect, test } from 'vitest';
import { views } from '../../web/src/state/work.ts';
import { library, native, run } from './programs.ts';

test('the command line makes the same link as the library', async () => {
  const text =
    '// Für 中文\nlet n = 1\nhub[for i in 1..n: w(i)!job] || for i in 1..n: w(i)[hub?job]';
  const flags =
    '--races stable --no-orphans --fair --arrows --set n=3 --trace hub!w1.job --view chart --embed --quiz --present';
  const url = 'https://example.org/racetrack/';
  const { out } = await run([native, 'link', '-', ...flags.split(' ')], {
    input: text,
    env: { RACETRACK_PUBLIC_URL: url },
  });
  const switches = { races: 'stable', noOrphans: true, fair: true, arrows: true } as const;
  const course = { embed: true, quiz: true, present: true };
  const answer = (await library()).respond({
    command: 'link',
    text,
    url,
    ...switches,
    set: { n: 3 },
    trace: 'hub!w1.job',
    view: 'chart',
    ...course,
  });
  expect(answer).toMatchObject({ text: out.trim() });
  expect(out).toMatch(/^https:\/\/example.org\/racetrack\/#v=1&z=[\w-]+&embed&quiz&present\n$/);
});

test("each view that `link` offers is one of the page's", async () => {
  const { out } = await run([native, 'link', '--help']);
  const offered = /The view to open: (.*)/.exec(out)[1].split(', ');
  expect(offered).toContain('chart');
  expect(views).toEqual(expect.arrayContaining(offered));
});

test('only a name that an exercise leaves to its answer may be missing', async () => {
  const { respond } = await library();
  const link = (text: string, options = {}) => respond({ command: 'link', text, ...options });
  const exercise = 'S = c?get; c!item\nc[C] || s[S]\n';
  expect(link(exercise, { locked: '1-2' })).toMatchObject({
    status: 0,
    diagnostics: [{ severity: 'warning', code: 'undefined-name', line: 2 }],
  });
  for (const refused of [
    link(exercise),
    link(exercise, { locked: '1-2', trace: 'c!s.get' }),
    link(exercise + 'C = s!get; D\n', { locked: '1-2' }),
    link('S = end\n' + exercise, { locked: '1-3' }),
  ]) {
    expect(refused).toMatchObject({ status: 2, verdict: 'error' });
    expect(refused).not.toHaveProperty('text');
  }
});
