// Gives the files of `racetrack certify` to Coq.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import examples from '../../web/examples/index.json';
import { ask, CLOSED, coqc, expectProved } from './coq.ts';
import { native, programs, root, run } from './programs.ts';

const read = (file) => readFileSync(join(root, file), 'utf8');
const example = (id) => read(`web/examples/${id}.session`);
const range = (count) => Array.from({ length: count }, (_, i) => i);
const certify = (text, ...flags) => ask('certify', text, ...flags);
const statements = ({ text }) =>
  [...text.matchAll(/^Theorem \w+ : (.*)\.$/gm)].map(([, statement]) => statement);

async function certifyVerdicts(text, ...flags) {
  const [check, verify, answer] = await Promise.all(
    ['check', 'verify', 'certify'].map((command) => ask(command, text, ...flags)),
  );
  // A type alone that no processes implement has no session to certify.
  if (verify.verdict === 'not-implementable') {
    expect(answer, text).toMatchObject({ status: 1, verdict: 'not-implementable' });
    return [];
  }
  const proves = [check.verdict, verify.verdict].filter((verdict) => verdict !== 'untyped');
  expect(answer, text).toMatchObject({ status: 0, proves, missing: [] });
  return [answer];
}

describe('what is proved', () => {
  test('each verdict of the paper’s examples, from the paper’s definitions alone', async () => {
    const answers = [];
    for (const { id, paper } of examples)
      if (paper) answers.push(...(await certifyVerdicts(example(id))));
    expect(answers.length).toBeGreaterThan(10);
    for (const answer of answers) {
      expect(statements(answer).map((statement) => statement.split(' ')[0])).toEqual(
        answer.proves.map(
          (claim) =>
            ({
              typed: 'Calculus.typed',
              'lock-free': 'Calculus.lock_free',
              locked: 'Calculus.locked_after',
            })[claim],
        ),
      );
      expect(answer.text.match(/^Print Assumptions/gm)).toHaveLength(answer.proves.length);
    }
    await expectProved(answers);
  });

  test.each(['races', 'growing', 'beyond'])(
    'each verdict in tests/cases/%s, under each rule',
    async (folder) => {
      const answers = new Map();
      for (const file of readdirSync(join(root, 'tests/cases', folder))) {
        for (const flags of [[], ['--races', 'stable'], ['--fair']]) {
          for (const answer of await certifyVerdicts(
            read(`tests/cases/${folder}/${file}`),
            ...flags,
          ))
            answers.set(answer.text, answer);
        }
      }
      await expectProved([...answers.values()]);
    },
  );

  test('a shared server is lock-free, and the file claims no typing', async () => {
    const answer = await certify(read('tests/cases/races/shared-server.session'));
    expect(answer).toMatchObject({
      status: 0,
      proves: ['lock-free'],
      message: expect.stringContaining('no type fits'),
    });
    expect(statements(answer)).toEqual(['Calculus.lock_free processes start']);
    expect(await coqc(answer.text)).toEqual({ status: 0, errors: '', out: CLOSED });
  });

  test('a type that does not fit is left out of the file', async () => {
    const answer = await certify(example('missing-player'));
    expect(answer).toMatchObject({
      proves: ['lock-free'],
      message: expect.stringContaining('does not fit'),
    });
    expect(answer.text).not.toMatch(/\|-|Definition types/);
  });

  test('a theorem names the extensions that it rests on', async () => {
    const answer = await certify(
      read('tests/cases/races/load-balancer.session'),
      '--races',
      'stable',
    );
    expect(statements(answer)).toEqual([
      'Extensions.typed_with processes [] Stable Bounded types G_G start',
      'Calculus.lock_free processes start',
    ]);
  });

  test('each kind of evidence', async () => {
    const never = 'Q = p?a; p!k; Q + p?b; p!x\n';
    const kinds = [
      // A lock behind a loop that could end in the awaited message, were `b` ever sent.
      [`${never}P = q!a; (q?k; P + q?x; r!c)\np[P] || q[Q] || r[p?c]`, [], /moving 4 /],
      // The same, with a queue that grows.
      [`${never}P = q!a; q!a; (q?k; P + q?x; r!c)\np[P] || q[Q] || r[p?c]`, [], /over .*moving/],
      // The awaited message comes only behind another.
      [
        'p!r.a; r?p.a; q!r.x; r?q.x; q!r.b; r?q.b |- p[r!a] || q[r!x; r!b] || r[p?a; q?x; q?b + q?b]',
        ['--races', 'stable'],
        /moving_after/,
      ],
      // `stable` over sets, where the dead branch wakes only once the reader has moved on.
      [
        'P = r!a; r!a; r?k; P\nQ = r?go; r!b; Q\nR = p?a; q!go; q?b; p!k; R + q?b; R\np[P] || q[Q] || r[R]',
        ['--races', 'stable'],
        /over .*judgement.*Definition silence/s,
      ],
      // No type, since a message is left at the end; and the queue grows until then.
      [
        'P = q!a; q!a; q?k; P (+) q!stop; q!left\nQ = p?a; p!k; Q + p?stop\np[P] || q[Q]',
        [],
        /Definition states1 .*over /s,
      ],
    ];
    const answers = [];
    for (const [text, flags, evidence] of kinds) {
      answers.push(...(await certifyVerdicts(text, ...flags)));
      expect(answers.at(-1).text).toMatch(evidence);
    }
    await expectProved(answers);
  });

  test('long terms, wide choices and many participants', async () => {
    const many = range(250);
    const answers = [];
    for (const text of [
      `p[${many.map((i) => `q!a${i}`).join('; ')}] || q[${many.map((i) => `p?a${i}`).join('; ')}; p?more]`,
      `p[${many.map((i) => `q!a${i}`).join(' (+) ')}] || q[${many.map((i) => `p?a${i}`).join(' + ')}]`,
      `${many.map((i) => `p${i}[s?a]`).join(' || ')} || ${many.map((i) => `<s,a,p${i}>`).join('.')}`,
    ])
      answers.push(...(await certifyVerdicts(text)));
    await expectProved(answers);
  });

  test.each(programs)(
    '$name: a standalone file needs nothing but coqc',
    async ({ name, command }) => {
      const input = example('fake-race');
      const { status, out, errors } = await run([...command, 'certify', '-', '--standalone'], {
        input,
      });
      expect({ status, errors }).toEqual({
        status: 0,
        errors: expect.stringMatching(/^certified: /),
      });
      if (name === 'native')
        expect(await coqc(out, { library: false })).toEqual({
          status: 0,
          errors: '',
          out: CLOSED.repeat(2),
        });
      else expect(out).toBe((await certify(input, '--standalone')).text);
    },
  );
});

describe('Coq refuses a certificate', () => {
  async function expectRefused(text, flags, before, after) {
    const genuine = (await certify(text, ...flags)).text;
    const forged = genuine.replace(before, after);
    expect(forged).not.toBe(genuine);
    const { status, out, errors } = await coqc(forged);
    expect({ status, out }).toEqual({ status: 1, out: '' });
    expect(errors).toMatch(/has type "true = true"\s+while it is expected to have type\s+"check_/);
  }
  const race = example('confluent-race-recursive');
  const cases = (name) => read(`tests/cases/${name}.session`);

  test.each([
    ['with a judgement left out', race, [], /^ {2}judgement 4 .*\n/m, ''],
    ['with a premise left out', race, [], /(judgement 3 3 \[)\(.*?\); /, '$1'],
    [
      'with a label changed in a process',
      race,
      [],
      'Output [(p_r, l_l, P_P)]',
      'Output [(p_r, l_l_prime, P_P)]',
    ],
    [
      'with a label changed in the type',
      race,
      [],
      'Sends p_p [(p_r, l_l,',
      'Sends p_p [(p_r, l_l_prime,',
    ],
    [
      'with a message added to the queue',
      example('fake-race'),
      [],
      /(session_of .*) \[\]/,
      '$1 [(p_r, l_a, p_p)]',
    ],
    [
      'whose type is stable and lacks `inactive`',
      cases('races/reply-on-request'),
      ['--races', 'stable'],
      ' Stable ',
      ' Inactive ',
    ],
    [
      'whose languages lack a word',
      cases('growing/two-for-one'),
      [],
      /Language true \[\(.*\)\]/g,
      'Language true []',
    ],
    ['with a state left out', cases('races/shared-server'), [], /^ {2}moving 3 .*\n/m, ''],
    [
      'whose trace stops before the lock',
      example('dangerous-race'),
      [],
      /;\n {2}Read p_r .*\n\]/,
      '\n]',
    ],
  ])('%s', (_, ...forgery) => expectRefused(...forgery));

  test('of lock-freedom that lets a reader go while a rival message may come', async () => {
    // r[p?a; q?b + q?RIVAL; p?c] is locked if q, who sends b, can win the race.
    const check = (rival) => `From Racetrack Require Import CheckLockFreedom.
      Definition processes := table_of [(1, Output [(3, 1, 6)]); (2, Output [(3, 2, 6)]);
        (3, Input [(1, 1, 4); (2, ${rival}, 5)]); (4, Input [(2, 2, 6)]); (5, Input [(1, 3, 6)])].
      Compute check_lock_freedom processes [] (session_of [(1, 1); (2, 2); (3, 3)] [])
        (Freedom [1; 2; 3] [] [([1; 2; 3], [moving 1 [1] [(Send 1 3 1, 2)]; moving 2 [3] [(Read 3 1 1, 3)];
          moving 3 [2] [(Send 2 3 2, 4)]; moving 4 [3] [(Read 3 2 2, 5)]; moving 5 [] []])]).`;
    expect((await coqc(check(2))).out).toContain('= false');
    expect((await coqc(check(3))).out).toContain('= true');
  });

  test('for the paper’s type (*), which fails `inactive` alone', async () => {
    const star = (premise) =>
      `From Racetrack Require Import CheckTyping.
      Definition processes := table_of [(1, Output [(3, 2, 5)]); (2, Input [(1, 1, 3); (2, 2, 4)]);
                                        (3, Input [(2, 2, 5)]); (4, Input [(1, 2, 5)])].
      Definition types := table_of [(1, Reads 3 [(1, 1, 2); (2, 2, 4)]); (2, Sends 2 [(3, 2, 3)]);
                                    (3, Reads 3 [(2, 2, 6)]); (4, Sends 2 [(3, 2, 5)]); (5, Reads 3 [(1, 2, 6)])].
      Definition evidence := Derivation [1; 2] [] [judgement 1 1 [(Read 3 1 1, 2)]; judgement 2 2 [(Send 2 3 2, 3)];
                                                   judgement 3 3 [(Read 3 2 2, 4)]; judgement 4 6 []] [].
      Compute check_typing processes [] Inactive Bounded types 1 (session_of [(2, 1); (3, 2)] [(1, 1, 3)]) evidence.`.replaceAll(
        '; (2, 2, 4)]',
        `; (2, ${premise}, 4)]`,
      );
    expect((await coqc(star(2))).out).toContain('= false');
    // With a dead branch whose message nobody sends, the same derivation stands.
    expect((await coqc(star(1))).out).toContain('= true');
  });
});

test('names stay text', async () => {
  const names = [
    "l'",
    "l''",
    'l_prime',
    'α',
    'Α',
    'é',
    '中',
    '0',
    'End',
    'fun',
    `${'x'.repeat(45)}a`,
    `${'x'.repeat(45)}b`,
  ];
  const own = await certify(
    `// A "comment *) Axiom wrong : False. (*\nΩ' = ${names.map((l) => `q'!${l}`).join('; ')}\nπ[Ω'] || q'[${names.map((l) => `π?${l}`).join('; ')}]`,
  );
  expect(own.proves).toEqual(['typed', 'lock-free']);
  for (const name of ['α', '中', "l''", 'π', "q'"]) expect(own.text).toContain(`(* "${name}" *)`);
  expect(own.text).not.toContain('Axiom');
  await expectProved([own]);
});

describe('what is not proved', () => {
  test('`--no-orphans` gets lock-freedom, and says what is missing', async () => {
    const answer = await certify(example('fake-race'), '--no-orphans');
    expect(answer).toMatchObject({
      status: 3,
      proves: ['lock-free'],
      missing: [expect.stringContaining('`orphans`')],
    });
    expect(answer.text).toContain('lacks the premise `orphans`');
    await expectProved([answer]);
  });

  test('a given type that is not settled leaves lock-freedom proved', async () => {
    // The type fits only because two growing channels have the same length.
    const text = `P = q!a; r!a; P + q!b; r!b  Q = p?a; Q + p?b  R = p?a; R + p?b
      G = p!{q.a; p!r.a; p!{q.a; p!r.a; q?p.a; r?p.a; G, q.b; p!r.b; H}, q.b; p!r.b; H}
      H = q?{p.a; r?p.a; H, p.b; r?p.b}
      G |- p[P] || q[Q] || r[R]`;
    const answer = await certify(text, '--max-states', '100000');
    expect(answer).toMatchObject({
      status: 3,
      proves: ['lock-free'],
      missing: [expect.stringContaining('whether the given type fits')],
    });
    await expectProved([answer]);
  });

  test('without a verdict there is no file', async () => {
    const ran = await run([native, 'certify', '-', '--max-states', '2'], {
      input: example('fake-race'),
    });
    expect(ran).toEqual({ status: 3, out: '', errors: expect.stringMatching(/^unknown: /) });
  });

  test('under every limit, the answer is whole or says what it lacks', async () => {
    const text = example('missing-player');
    const outcomes = new Set();
    for (let states = 1; !outcomes.has('whole'); states++) {
      const answer = await certify(text, '--max-states', String(states));
      expect(answer.status).toBe(answer.text ? 0 : 3);
      if (answer.missing?.length)
        expect(answer).toMatchObject({
          proves: [],
          missing: [expect.stringContaining('is lock-free, but a limit was reached')],
        });
      outcomes.add(answer.verdict ?? (answer.text ? 'whole' : 'partial'));
    }
    expect([...outcomes]).toEqual(['unknown', 'partial', 'whole']);
  });
});
