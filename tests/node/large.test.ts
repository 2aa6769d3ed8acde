// Sizes that the sanitized C++ tests would take minutes for.
import { describe, expect, test } from 'vitest';
import { native, run } from './programs.ts';

async function ask(command: string, file: string, ...options: string[]) {
  return JSON.parse((await run([native, command, file, '--json', ...options])).out);
}

describe('a family with too many subsets to write out', () => {
  const commit = (command: string, bug: number) =>
    ask(command, 'web/examples/model-commit.session', '--set', 'n=20', '--set', `bug=${bug}`);

  test('is verified, with the run that `possibly` asks for', async () => {
    const answer = await commit('verify', 0);
    expect(answer).toMatchObject({ verdict: 'lock-free', shownBy: ['decision-diagram'] });
    expect(answer.assertions[1].trace).toHaveLength(6 * 20);
  });

  test('has its bugs found', async () => {
    const violated = await commit('verify', 1);
    expect(violated.verdict).toBe('violated');
    expect(violated.details[0]).toMatch(/is at `Aborted`/);
    expect(violated.details[0]).toMatch(/is at `Committed`/);
    expect((await commit('verify', 2)).verdict).toBe('locked');
  });

  test('prints its run, and no command that would not take it', async () => {
    const options = ['--set', 'n=20', '--set', 'bug=1'];
    const { out } = await run([native, 'verify', 'web/examples/model-commit.session', ...options]);
    expect(out).toContain('c!k1.prepare · ');
    expect(out).not.toContain('racetrack step');
  });

  test('is refused if it has a wildcard, which could take in what no run sends', async () => {
    const input = `G(S, last) = if S == {} then w!bye else k(i in S)?a; (if i == last then w!x); G(S - {i}, i)
      c[G({1..18}, 0)] || w[e?x; *??x] || e[w!x] || for i in 1..18: k(i)[c!a]`;
    const answer = JSON.parse((await run([native, 'verify', '-', '--json'], { input })).out);
    expect(answer.diagnostics).toMatchObject([{ code: 'too-large' }]);
  });

  test('is refused by the other commands, which name `verify`', async () => {
    expect((await commit('step', 0)).diagnostics).toMatchObject([
      { code: 'too-large', message: expect.stringContaining('only `verify` takes it') },
    ]);
  });

  test('is said to wait only for those whom it has not heard', async () => {
    const input = `W(S) = if S == {} then 0 else k(i in S)?yes; W(S - {i})
      c[W({1..20})] || for i in 1..20: k(i)[(if i != 7 then c!yes)]`;
    const answer = JSON.parse((await run([native, 'verify', '-', '--json'], { input })).out);
    expect(answer).toMatchObject({ verdict: 'locked', waitsFor: ['c?k7.yes'] });
    expect(answer.message).toBe('`c` waits for `k7?yes`, which `k7` never sends.');
    expect(answer.spans[0].note).not.toContain('i = ');
  });
});
