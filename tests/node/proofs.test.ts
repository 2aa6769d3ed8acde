// The Coq library proves its checkers sound for its own definitions. These tests hold those against the core.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ask, coqc, expectProved, together } from './coq.ts';
import { root } from './programs.ts';
import { coqList, coqStep, RandomJudgement, stepText } from './random-judgements.ts';

const SAMPLES = Number(process.env.RACETRACK_SAMPLES ?? 60);
const sessions = (count) => Array.from({ length: count }, (_, i) => new RandomJudgement(i + 1));
const RULES = [
  { flags: [], premises: 'Inactive Bounded' },
  { flags: ['--races', 'stable'], premises: 'Stable Bounded' },
  { flags: ['--fair'], premises: 'Inactive Fair' },
  { flags: ['--races', 'stable', '--fair'], premises: 'Stable Fair' },
];

async function inTurn(items, work) {
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/** The value that each `Compute` prints. */
async function compute(modules) {
  const { status, out, errors } = await coqc(together(modules));
  expect({ status, errors }).toEqual({ status: 0, errors: '' });
  return [...out.matchAll(/= (.*?)\n\s*: /gs)].map(([, value]) => value);
}

test('the library is all of core/proofs, and assumes nothing', () => {
  const read = (file) => readFileSync(join(root, 'core/proofs', file), 'utf8');
  const files = readdirSync(join(root, 'core/proofs')).filter((file) => file.endsWith('.v'));
  expect(
    read('_CoqProject')
      .match(/\w+\.v/g)
      .sort(),
  ).toEqual(files.sort());
  for (const file of files) {
    expect(read(file), file).not.toMatch(
      /\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Unset|native_compute)\b/,
    );
  }
});

test('after a random trace, Coq and the core enable the same steps', async () => {
  const walks = sessions(SAMPLES).map((session) => ({
    session,
    trace: session.walk(session.roll(9)),
  }));
  const printed = await compute(
    walks.map(
      ({ session, trace }) => `${session.definitions()}
      Compute option_map (fun s => flat_map (fun p => map fst (moves_of processes s p)) (keys (network s)))
                         match survey processes [] with
                         | Some ahead => replay processes ahead start ${coqList(trace.map(coqStep))}
                         | None => None
                         end.`,
    ),
  );
  const byCoq = printed.map((value) => {
    expect(value).toMatch(/^Some/);
    return [...value.matchAll(/(Send|Read)\s+(\d+)\s+(\d+)\s+(\d+)/g)]
      .map(([, action, p, q, l]) =>
        stepText({ sends: action === 'Send', player: p - 1, peer: q - 1, label: l - 1 }),
      )
      .sort();
  });
  const byCore = await inTurn(walks, async ({ session, trace }) => {
    const answer = await ask(
      'step',
      session.text({ withType: false }),
      '--trace',
      trace.map(stepText).join(' '),
    );
    return answer.session.sort();
  });
  expect(byCoq).toEqual(byCore);
  expect(byCore.flat().filter((step) => step.includes('?')).length).toBeGreaterThan(SAMPLES / 5);
});

test('on random judgements, Coq’s checker and the core give the same answer', async () => {
  const judgements = sessions(4 * SAMPLES);
  const checks = RULES.map(
    ({ premises }) => `Compute check_typing processes marks ${premises} types root start evidence.`,
  );
  const byCoq = await compute(judgements.map((each) => [each.definitions(), ...checks].join('\n')));
  const questions = judgements.flatMap((each) =>
    RULES.map(({ flags }) => [each.text(), '--no-alternative', ...flags]),
  );
  const answers = await inTurn(questions, (question) => ask('check', ...question));
  const completed = [];
  for (const [i, { verdict }] of answers.entries()) {
    // These derivations come without proofs of silence. Where `stable` needs one, `certify` supplies it.
    if (verdict === 'typed' && byCoq[i] === 'false' && questions[i].includes('stable')) {
      completed.push(await ask('certify', questions[i][0], ...questions[i].slice(2)));
      expect(completed.at(-1).text).toContain('Definition silence');
    } else {
      expect(verdict, questions[i].join(' ')).toBe({ true: 'typed', false: 'untyped' }[byCoq[i]]);
    }
  }
  await expectProved(completed);
  // Each premise is at some time the only one to fail, so the checker cannot have left one out.
  const alone = answers
    .filter(({ failures }) => failures?.length === 1)
    .map(({ failures }) => failures[0].premise);
  expect(alone).toEqual(
    expect.arrayContaining(['bounded', 'end', 'branches', 'players', 'inactive', 'stable', 'fair']),
  );
  expect(byCoq.filter((value) => value === 'true').length).toBeGreaterThan(byCoq.length / 5);
});

test('the verdicts of random sessions are certified', async () => {
  const answers = await inTurn([...sessions(SAMPLES).entries()], async ([i, session]) => {
    const question = [session.text({ withType: i % 3 === 0 }), ...RULES[i % RULES.length].flags];
    const verdicts = [
      (await ask('check', ...question)).verdict,
      (await ask('verify', ...question)).verdict,
    ];
    const answer = await ask('certify', ...question);
    expect(answer, question.join(' ')).toMatchObject({
      status: 0,
      proves: verdicts.filter((verdict) => verdict !== 'untyped'),
    });
    return answer;
  });
  expect(new Set(answers.map(({ proves }) => proves.join()))).toEqual(
    new Set(['typed,lock-free', 'lock-free', 'locked']),
  );
  await expectProved(answers);
});

test('a wide choice is certified by each kind of evidence', async () => {
  const each = (separator, branch) =>
    Array.from({ length: 12 }, (_, i) => branch(i)).join(` ${separator} `);
  const kinds = [
    // Many judgements share one wide input of the type.
    [
      `H = q?{${each(',', (i) => `p.a${i}`)}}
       p!{${each(',', (i) => `q.a${i}; H`)}}
       |- p[${each('(+)', (i) => `q!a${i}`)}] || q[${each('+', (i) => `p?a${i}`)}]`,
      /judgement/,
    ],
    // `inactive` watches every label of q.
    [
      `p[${each('(+)', (i) => `r!a${i}; q!no`)} (+) q!go]
       || q[p?no + p?go; (${each('(+)', (i) => `r!b${i}`)})]
       || r[${each('+', (i) => `p?a${i} + q?b${i}`)}]`,
      /labels : list label := \[.*l_b11.*judgement/s,
    ],
    // Each arc leads into a language.
    [
      `P = ${each('(+)', (i) => `q!a${i}; P`)}
       Q = ${each('+', (i) => `p?a${i}; Q`)}
       G = p!{${each(',', (i) => `q.a${i}; H`)}}
       H = p!{${each(',', (i) => `q.a${i}; K`)}}
       K = q?{${each(',', (i) => `p.a${i}; G`)}}
       G |- p[P] || q[Q]`,
      /over .*judgement/,
    ],
    [
      `p[${each('(+)', (i) => `q!a${i}; q!left`)}] || q[${each('+', (i) => `p?a${i}`)}]`,
      /Freedom labels/,
    ],
    [
      `P = ${each('(+)', (i) => `q!a${i}; (q?k; P + q?x; r!c)`)}
       Q = ${each('+', (i) => `p?a${i}; p!k; Q`)} + p?b; p!x
       p[P] || q[Q] || r[p?c]`,
      /moving 13 .*Lock labels/s,
    ],
  ];
  const answers = await inTurn(kinds, async ([text, evidence]) => {
    const answer = await ask('certify', text);
    expect(answer.text, text).toMatch(evidence);
    return answer;
  });
  await expectProved(answers);
});
