import { describe, expect, test } from 'vitest';
import { formatByStart } from '../../web/src/core/lexer.ts';
import { partsOf, tokenize } from '../../web/src/notation/tokens.ts';
import { unfold } from '../../web/src/views/typing/tree.ts';
import './lexer.ts';

describe('notation', () => {
  const having = (role: string, text: string) =>
    tokenize(text, (name) => ['p', 'q', '0'].includes(name))
      .filter((token) => token.role === role)
      .map((token) => token.text);

  test.each([
    ["G |- p[q!l'; P] || q[p?q]", ['p', 'q', 'q', 'p'], ["l'", 'q']],
    ['p?{q.a; End, q.p; G}', ['p', 'q', 'q'], ['a', 'p']],
    ['<p,q,q>.<q,b,p>', ['p', 'q', 'q', 'p'], ['q', 'b']],
    ['0[p!a; 0] // q!b', ['0', 'p'], ['a']],
    ['q??a + p??b', ['q', 'p'], ['a', 'b']],
    ['p -> q : { a(T, U); q -> r : b, c; G }', ['p', 'q', 'q', 'r'], ['a', 'b', 'c']],
    ['for i in 1..n if i != j: w(i + 1)!a', ['w'], ['a']],
    ['for[let!sum; any?if]', ['for', 'let', 'any'], ['sum', 'if']],
  ])('%s', (text, participants, labels) => {
    expect(having('participant', text)).toEqual(participants);
    expect(having('label', text)).toEqual(labels);
  });

  test('the words of families are keywords only where they are no names', () => {
    const text = 'let n = 3\nsum = if n == 3 then (any i in S: q?a) else for!in; sum';
    expect(having('keyword', text)).toEqual(['let', '3', 'if', '3', 'then', 'any', 'in', 'else']);
  });

  test.each([
    ['é😀 /* a /* b */ c', 'session', ['/* a /* b */']],
    ['a--b /* a /* b */ c */', 'kmc', ['--b /* a /* b */ c */']],
    ['\ud800 p[q!a] /* open', 'session', ['/* open']],
    ['('.repeat(2000) + '// too deep to reach', 'session', []],
  ] as const)(
    'the tokens of text %# cover it, with the comments of %s',
    (text, format, comments) => {
      const tokens = tokenize(text, () => false, format);
      expect(tokens.map((token) => token.text).join('')).toBe(text);
      expect(tokens.filter(({ role }) => role === 'comment').map((t) => t.text)).toEqual(comments);
    },
  );

  test('Scribble has keywords and comments of its own', () => {
    const text = 'global protocol P(role A, role B) { (* to *) go(T) from A to B; }';
    expect([text, 'P = protocol!a'].map(formatByStart)).toEqual(['scribble', 'session']);
    const tokens = tokenize(text, () => false, 'scribble');
    const words = (role) => tokens.filter((token) => token.role === role).map(({ text }) => text);
    expect(words('keyword')).toEqual(['global', 'protocol', 'role', 'role', 'from', 'to']);
    expect(words('participant')).toEqual(['A', 'B', 'A', 'B']);
    expect([words('label'), words('comment')]).toEqual([['go'], ['(* to *)']]);
  });

  test('a communication splits at its first sign and dot', () => {
    expect(partsOf("p'?q.ok(Int,Bool)")).toEqual({
      player: "p'",
      sends: false,
      peer: 'q',
      label: 'ok(Int,Bool)',
    });
    expect(partsOf('nonsense')).toBeNull();
  });
});

test('a proof tree derives each judgement once, and refers to it after that', () => {
  const { root, cited } = unfold([
    { id: 0, premises: [1, 2] },
    { id: 1, premises: [0] },
    { id: 2, premises: [1, 3] },
  ] as any);
  const spell = (tree) =>
    tree.kind === 'rule'
      ? `${tree.judgement.id}(${tree.premises.map(spell)})`
      : `${tree.kind} ${tree.id}`;
  expect(spell(root)).toBe('0(1(reference 0),2(reference 1,beyond 3))');
  expect([...cited]).toEqual([0, 1]);
  const later = unfold([
    { id: 5, premises: [6] },
    { id: 6, premises: [0] },
    { id: 0, premises: [1] },
  ] as any);
  expect(spell(later.root)).toBe('5(6(earlier 0))');
});
