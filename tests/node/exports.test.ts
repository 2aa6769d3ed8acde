// Gives each export to the program that it is for.
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import examples from '../../web/examples/index.json';
import { races, workers } from '../bench/families.ts';
import { native, root, run, scratchFolder } from './programs.ts';

const scratch = scratchFolder();
const textOf = (id) => readFileSync(join(root, `web/examples/${id}.session`), 'utf8');
const paper = examples.filter(({ group }) => group === 'paper');
const range = (count) => Array.from({ length: count }, (_, i) => i);

// Names that a target might mangle into each other, or take for its own.
const awkward = [
  ...[
    'l',
    "l'",
    "l''",
    'l1',
    'l_1',
    'l_prime',
    'lprime',
    'e',
    'é',
    'è',
    'ę',
    'α',
    'Α',
    'A',
    'ж',
    '中',
  ],
  ...[
    '0',
    '250d',
    '_',
    'end',
    'where',
    'graph',
    'node',
    'do',
    'init',
    'chan',
    'int',
    'linux',
    'code',
  ],
  ...[`${'x'.repeat(45)}a`, `${'x'.repeat(45)}b`],
];
const awkwardLabels = [...awkward, 'ok', 'ok(Int)', 'ok(Int,Bool)', 'okIntBool', 'ok_Int'];
// The hub reads every label in one choice, so labels that became one would be a branch twice.
const awkwardSession = [
  `hub[${awkward.map((name) => `${name}!${name}`).join('; ')}; (${awkwardLabels.map((label) => `source?${label}`).join(' + ')})]`,
  `source[${awkwardLabels.map((label) => `hub!${label}`).join(' (+) ')}]`,
  ...awkward.map((name) => `${name}[hub?${name}]`),
].join(' || ');

async function ask(text, ...args) {
  const { out } = await run([native, args[0], '-', '--json', ...args.slice(1)], { input: text });
  return JSON.parse(out);
}

async function convert(text, to, ...args) {
  const answer = await ask(text, 'convert', '--to', to, ...args);
  expect(answer.text, JSON.stringify(answer)).toBeTypeOf('string');
  return answer.text;
}

async function inFolder(file, text, script) {
  const cwd = mkdtempSync(join(scratch, 'job-'));
  writeFileSync(join(cwd, file), text);
  const { status, out, errors } = await run(['bash', '-c', script], { cwd });
  expect(status, `${out.slice(-2000)}${errors}`).toBe(0);
  return out;
}

describe('pdflatex', () => {
  async function compile(document) {
    const log = await inFolder(
      'all.tex',
      document,
      'pdflatex -interaction=batchmode -halt-on-error all; s=$?; cat all.log; exit $s',
    );
    expect(log).toMatch(/Output written on all\.pdf/);
    expect(
      log.match(/^(Overfull|Missing character|TOO LARGE|LaTeX (Font )?Warning).*/gm),
    ).toBeNull();
  }

  // Its \rtfit shrinks nothing, so the writer's own splitting has to make each part fit.
  const unshrunk = (fragments) => String.raw`\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx,ebproof}
\newcommand{\rtfit}[1]{{\sbox0{#1}\ifdim\wd0>\linewidth\typeout{TOO LARGE: wide, line \the\inputlineno}\fi
\ifdim\dimexpr\ht0+\dp0>\textheight\typeout{TOO LARGE: tall, line \the\inputlineno}\fi\usebox0}}
\begin{document}
${fragments.join('\\clearpage\n')}
\end{document}`;

  test("sets the paper's examples, each with its derivation", async () => {
    const fragments = [];
    for (const { id, expect: claimed } of paper) {
      fragments.push(await convert(textOf(id), 'latex'));
      if (claimed.check === 'typed' || claimed.infer === 'typed') {
        expect(fragments.at(-1), id).toContain('\\infer[double]');
      }
    }
    await compile(unshrunk(fragments));
  });

  test('sets derivations that are tall, wide, or about sets of queues', async () => {
    const choice = (prefix, sign) =>
      range(30)
        .map((i) => `${prefix}m${i}`)
        .join(sign);
    const texts = [
      workers(8).text,
      races(3).text,
      `p[${choice('q!', ' (+) ')}] || q[${choice('p?', ' + ')}]`,
      ...['two-phase-commit', 'periodic', 'with-choice'].map(textOf),
    ];
    const fragments = await Promise.all(texts.map((text) => convert(text, 'latex')));
    for (const fragment of fragments) expect(fragment).toContain('\\mathcal{D}_{1} =');
    await compile(unshrunk(fragments));
  });

  test('sets a whole document with any Latin or Greek letter, and a line that needs shrinking', async () => {
    const letters = [...range(0xc0).map((i) => 0xc0 + i), ...range(0x39).map((i) => 0x391 + i)]
      .map((code) => String.fromCodePoint(code))
      .filter((letter) => /\p{L}/u.test(letter));
    const sends = [...letters, 'w'.repeat(120), ...awkwardLabels].map(
      (name) => `${name.replace(/\(.*/, '')}!${name}`,
    );
    await compile(
      await convert(`G = hub!q.a\nG |- hub[${sends.join('; ')}]`, 'latex', '--standalone'),
    );
  });
});

describe('dot', () => {
  const draw = async (text) => inFolder('all.dot', await convert(text, 'dot'), 'dot -Tsvg all.dot');

  test('draws the type and each process', async () => {
    const svg = await draw(textOf('fake-race'));
    expect(svg.match(/class="cluster"/g)).toHaveLength(4);
    expect(svg).toContain('>G1<');
  });

  test('shows every name as it was written', async () => {
    const svg = (await draw(awkwardSession)).replaceAll('&#39;', "'");
    for (const name of awkward) expect(svg).toContain(`>${name}<`);
    for (const label of awkwardLabels) expect(svg).toContain(`hub?source.${label} <`);
  });

  // Side by side, since the room between two neighbours is what Graphviz limits.
  const places = {
    label: (a, b) => `p[q!${a} (+) q!${b}]`,
    payload: (a, b) => `p[q!m(${a}) (+) q!m(${b})]`,
    participant: (a, b) => `${a}[0] || ${b}[0]`,
    'process name': (a, b) => `${a} = q!a; ${a}\n${b} = q!b; ${b}\np[q!a; ${a} (+) q!b; ${b}]`,
    'type name': (a, b) => `${a} = p!q.a; ${b}\n${b} = p!q.b; ${a}\n${a} |- p[0]`,
    'queued message': (a, b) => `p[0] || <p,${a},q>.<p,${b},q>`,
  };
  const textIn = (svg) => [...svg.matchAll(/<text.*?>(.*?)</g)].map(([, line]) => line).join('');

  test.each(Object.keys(places))('draws the whole of a %s of 17,000 characters', async (place) => {
    const names = ['W'.repeat(17_000), `W${'Ж'.repeat(17_000)}`];
    const drawn = textIn(await draw(places[place](...names)));
    for (const name of names) expect(drawn.includes(name)).toBe(true);
  });

  test('draws a state with more loops than fit side by side', async () => {
    const labels = range(80).map((i) => `${'W'.repeat(80)}${i}x`);
    const loops = labels.map((label) => `q!${label}; P`).join(' (+) ');
    const drawn = textIn(await draw(`P = ${loops}\np[P] || r[0]`));
    expect(labels.filter((label) => !drawn.includes(`p!q.${label}`))).toEqual([]);
  });
});

describe('Spin', () => {
  // Follows the model's own instructions, but without optimisation, which is slow.
  async function search(text, adjust = (command) => command) {
    const model = await convert(text, 'promela');
    const [command] = model.match(/spin -a .*/);
    return inFolder('model.pml', model, adjust(command.replace('-O2', '-O0')));
  }

  test.each(['dangerous-race', 'awakened-branch'])('finds a deadlock in %s', async (id) => {
    expect(await search(textOf(id))).toMatch(/pan:1: invalid end state/);
  });

  // Rounds of 53 and of 59 exchanges: `b` comes when q does not take it only after 53 × 59 of them.
  const deepDeadlock = [
    `P = ${'q!a; q?ok; '.repeat(52)}q!b; q?ok; P`,
    ...range(58).map((i) => `Q${i} = p?a; p!ok; Q${i + 1} + p?b; p!ok; Q${i + 1}`),
    'Q58 = p?a; p!ok; Q0',
    'p[P] || q[Q0]',
  ].join('\n');

  test('finds a deadlock that is more than 12,000 steps deep', async () => {
    const [, depth] = (await search(deepDeadlock)).match(/invalid end state \(at depth (\d+)/);
    expect(Number(depth)).toBeGreaterThan(12_000);
  });

  test('tells of a cut search in the words that the model gives', async () => {
    const report = await search(deepDeadlock, (command) => command.replace(/-m\d+/, '-m10000'));
    const [, words] = (await convert(deepDeadlock, 'promela')).match(/"([^"]+)" raise -m/);
    expect(report).toContain(words);
    expect(report).not.toMatch(/errors: 0|pan:1: invalid end state/);
  });

  const labels = range(257).map((i) => `m${i}`);
  test.each([
    ['the confluent race', textOf('confluent-race')],
    ['a session that starts with a queue', textOf('confluent-output-first')],
    ['a session with awkward names', awkwardSession],
    [
      'a session with more labels than an mtype holds',
      `p[${labels.map((m) => `q!${m}`).join(' (+) ')}] || q[${labels.map((m) => `p?${m}`).join(' + ')}]`,
    ],
  ])('finds none in %s', async (_name, text) => {
    const report = await search(text);
    expect(report).toMatch(/errors: 0/);
    expect(report).not.toMatch(/Search not completed|too small|violat(ed|ion:)/);
  });

  test('gets a name of its own for each label', async () => {
    const names = (await convert(awkwardSession, 'promela')).match(/^ {2}m_\w+/gm);
    expect(new Set(names).size).toBe(awkwardLabels.length);
  });
});

describe('models', () => {
  const crash = 'p[q!a] || q[p?a; Got + p?crash; Lost]\nGot = 0\nLost = 0\nmay crash p\n';
  const retry = 'P = q!a; (q?ok + timeout; q!a; q?ok)\np[P] || q[p?a; p!ok]\n';
  // Each with the check that fails in Spin.
  const models = [
    ['a crash that is seen late', `${crash}assert never q at Lost and count(p!q.a) > 0`, null],
    ['a crash that is seen', `${crash}assert finally q at Got`, 'assertion_1'],
    [
      'a crash that drops messages',
      'p[q!a] || q[p?a]\nmay crash q\nassert never q crashed and queued(p -> q) > 0',
      null,
    ],
    ['a loss', `${retry}may lose p -> q\nassert possibly p finished`, 'no_deadlock'],
    ['a range', 'P(k in 0..1) = q!a; P(k + 1)\nQ = p??a; Q\np[P(0)] || q[Q]', 'in_range'],
    [
      'a plain session',
      'p[q!a; q!a] || q[p?a; p?a]\nassert always queued(p -> q) < 2',
      'assertion_1',
    ],
    ['a constant', 'p[q!a] || q[p?a]\nassert finally (p finished) == (1 > 2)', 'assertion_1'],
    ['a mixed choice', 'p[(q!a; q?b) + q?b; q!a] || q[p!b; p?a]', null],
  ];

  test.each(models)('%s is expanded with the same results', async (_name, text) => {
    const results = async (source) => {
      const { verdict, assertions } = await ask(source, 'verify');
      return [verdict, assertions?.map(({ holds }) => holds)];
    };
    expect(await results(await convert(text, 'expanded'))).toEqual(await results(text));
  });

  test.each(models)('Spin agrees with verify on %s', async (_name, text, check) => {
    const model = await convert(text, 'promela');
    const report = await inFolder(
      'model.pml',
      model,
      model.match(/spin -a .*/)[0].replace('-O2', '-O0'),
    );
    expect(report).toContain(check ? `assertion violated ${check}` : 'errors: 0');
    const verdict = !check ? 'lock-free' : check === 'no_deadlock' ? 'locked' : 'violated';
    expect((await ask(text, 'verify')).verdict).toBe(verdict);
  });

  const dials = examples
    .filter(({ group }) => group === 'models')
    .flatMap(({ id, expect: { verify, turned } }) =>
      [{ set: {}, verify }, ...turned].map((dial) => ({ id, ...dial })),
    );
  const flagsOf = (set) =>
    Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${value}`]);

  test.each(dials)(
    '$id with $set is $verify when formatted, expanded or pasted from LaTeX',
    async ({ id, set, verify }) => {
      for (const to of ['session', 'expanded', 'latex']) {
        let text = await convert(textOf(id), to, ...flagsOf(set));
        if (to === 'latex') text = (await ask(text, 'read')).diagnostics[0].fix.text;
        expect((await ask(text, 'verify')).verdict, text).toBe(verify);
      }
    },
  );

  test.each([
    ['commit', 0, 'errors: 0'],
    ['commit', 1, 'violated assertion_1'],
    ['commit', 2, 'violated no_deadlock'],
    ['exactly-once', 0, 'errors: 0'],
    ['exactly-once', 1, 'violated assertion_1'],
    ['saga', 1, 'violated assertion_1'],
    ['tcp', 0, 'errors: 0'],
  ])('Spin agrees on the example %s with bug %i', async (id, bug, expected) => {
    const model = await convert(textOf(`model-${id}`), 'promela', ...flagsOf({ bug }));
    const command = model.match(/spin -a .*/)[0].replace('-O2', '-O0');
    expect(await inFolder('model.pml', model, command)).toContain(expected);
  });

  test('pdflatex and Graphviz take one', async () => {
    const text = `${retry}may lose p -> q\nassert never p at P and queued(p -> q) > 1`;
    const latex = await convert(text, 'latex', '--standalone');
    expect(latex).toContain('no derivation');
    await inFolder(
      'model.tex',
      latex,
      'pdflatex -halt-on-error -interaction=nonstopmode model.tex',
    );
    expect(
      await inFolder('model.dot', await convert(text, 'dot'), 'dot -Tsvg model.dot'),
    ).toContain('p:timeout');
  });

  test('KMC gets a mixed choice, and nothing else', async () => {
    expect(await convert(models.at(-1)[1], 'kmc')).toMatch(/q0 1 ! a .*\nq0 1 \? b /);
    for (const text of [retry, ...models.slice(0, -1).map(([, source]) => source)]) {
      expect(JSON.stringify(await ask(text, 'convert', '--to', 'kmc'))).toContain('cannot-export');
    }
  });
});

describe('the memory budget', () => {
  const long = 'w'.repeat(300_000);
  const choice = range(50).map((i) => `q!m${i}`);
  const sharing = range(50).map((i) => `p${i}[P]`);
  const queues = range(14).map((i) => `M${i + 1} = M${i}.M${i}`);
  test.each([
    ['dot', 'the branches of one choice', `p!q.a |- ${long}[${choice.join(' (+) ')}]`],
    ['dot', 'the loops of one state', `P = ${choice.join('; P (+) ')}; P\np!q.a |- ${long}[P]`],
    ['kmc', 'a shared process', `P = q!${long}\n${sharing.join(' || ')}`],
    [
      'promela',
      'the first queue',
      `M0 = ${range(8)
        .map((i) => `<${'p'.repeat(40)},${'a'.repeat(40)},${'q'.repeat(39)}${i}>`)
        .join('.')}\n${queues.join('\n')}\nr[0] || M14`,
    ],
  ])('stops %s when long names repeat in %s', async (to, _where, text) => {
    const convertIn = (mebibytes) => ask(text, 'convert', '--to', to, '--max-memory', mebibytes);
    expect((await convertIn('12')).limit?.resource).toBe('memory');
    expect((await convertIn('256')).text.length).toBeGreaterThan(12 << 20);
  });
});

describe('read back', () => {
  const verdicts = (text, ...commands) =>
    Promise.all(commands.map(async (command) => (await ask(text, command)).verdict));
  const sessions = [
    ...examples.filter(({ group }) => group !== 'models').map(({ id }) => [id, textOf(id)]),
    ['awkward names', awkwardSession],
  ].filter(([, text]) => text.includes('['));

  test.each(sessions)('%s keeps its verdicts', async (_id, text) => {
    const [check, infer, verify] = await verdicts(text, 'check', 'infer', 'verify');
    expect([check, infer, verify]).not.toContain('error');
    expect(await verdicts(await convert(text, 'session'), 'check', 'verify')).toEqual([
      check,
      verify,
    ]);
    if (/<\w+,/.test(text)) {
      const { diagnostics } = await ask(text, 'convert', '--to', 'kmc');
      expect(diagnostics[0].message).toContain('start with empty channels');
    } else if (text.includes('??')) {
      const { diagnostics } = await ask(text, 'convert', '--to', 'kmc');
      expect(diagnostics[0].message).toContain('no input that may never come');
    } else {
      expect(await verdicts(await convert(text, 'kmc'), 'infer', 'verify')).toEqual([
        infer,
        verify,
      ]);
    }
  });
});
