import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkClaims } from '../../web/examples/claims.ts';
import examples from '../../web/examples/index.json';
import { library, root } from './programs.ts';

const folder = join(root, 'web/examples');
const textOf = (id) => readFileSync(join(folder, `${id}.session`), 'utf8');
const { respond } = await library();

test('the index lists each file once', () => {
  const files = readdirSync(folder).filter((file) => file.endsWith('.session'));
  expect(examples.map(({ id }) => `${id}.session`).sort()).toEqual(files.sort());
});

/** A label that the other end lacks is the point of these. */
const unmatched = [
  'forgotten-alarm',
  'ignored-then-locked',
  'lock-behind-a-loop',
  'orphan-in-loop',
  'unread',
  'unused-branch',
];

test.each(examples)('$id shows what it claims, with no other warning', async (example) => {
  const text = textOf(example.id);
  const { diagnostics } = respond({ command: 'read', text });
  const isMeant = ({ code }) =>
    unmatched.includes(example.id) && /^un(read|sent)-label$/.test(code);
  expect(diagnostics.filter((each) => !isMeant(each))).toEqual([]);
  const claims = await checkClaims(example, text, respond);
  expect(claims).not.toEqual([]);
  expect(claims.filter(({ agrees }) => !agrees)).toEqual([]);
});

describe('the edits that examples suggest', () => {
  test('one message less makes the race stable', () => {
    const text = textOf('wakes-on-second').replace('.<s,a,q>', '');
    const { failures } = respond({ command: 'check', text, races: 'stable' });
    expect(failures.map(({ premise }) => premise)).not.toContain('stable');
  });

  test('a philosopher who takes the other fork first removes the lock', () => {
    const text = textOf('dining-philosophers');
    expect(respond({ command: 'verify', text, set: { turned: 1 } }).verdict).toBe('lock-free');
  });

  test('without leave to wait, the courier is left waiting', () => {
    const text = textOf('protocol-optional-courier');
    expect(respond({ command: 'project', text }).waiting).toEqual(['courier']);
  });

  test('without its mark, the auditor is locked', () => {
    const text = textOf('optional-audit').replace('shop??', 'shop?');
    expect(respond({ command: 'verify', text }).locked).toEqual(['auditor']);
  });

  test.each([
    ['load-balancer', { races: 'stable' }, 'typed'],
    ['reply-on-request', { races: 'stable' }, 'typed'],
    ['delegated-reply', {}, 'untyped'],
    ['orphan-in-loop', { noOrphans: true }, 'untyped'],
    ['unread', {}, 'typed'],
    ['fair-retry', {}, 'untyped'],
  ])('%s under %o is %s', (id, options, verdict) => {
    expect(respond({ command: 'check', text: textOf(id), ...options }).verdict).toBe(verdict);
  });
});

test.each([
  ['fake-race', { check: 'untyped' }, 'the given type fits'],
  ['confluent-race', { check: 'typed' }, 'no type is given'],
  ['awakened-branch', { premise: 'players' }, 'fails: inactive'],
  ['dangerous-race', { infer: 'typed' }, 'no type exists'],
  ['fake-race', { races: ['confluent'] }, 'races: fake'],
  ['confluent-race', { races: ['fake'] }, 'races: confluent'],
  ['dangerous-race', { races: ['decisive'] }, 'races: dangerous'],
  ['unused-branch', { unused: [] }, 'unused: client!done, client?put'],
  ['shared-server', { infer: 'untyped', typedWith: [['races']] }, 'typed with: fair'],
  ['orphan-at-end', { reason: 'race' }, 'reason: orphan'],
  ['dangerous-race', { verify: 'lock-free' }, 'locked'],
  ['model-saga', { turned: [{ set: { bug: 1 }, verify: 'lock-free' }] }, 'with bug = 1: violated'],
  ['last-player-depth', { verify: 'lock-free' }, 'not-implementable'],
  ['last-player-depth', { depths: { G: { p: 2 } } }, 'depths in `G`: `p` 1'],
  ['inside-out', { step: { trace: [], typeEnables: ['r!p.l'] } }, 'the type cannot do `r!p.l`'],
  ['unbounded', { step: { trace: [], typeRefuses: ['r!q.l'] } }, 'the type does not move at all'],
  ['fake-race', { step: { trace: [], bounded: false } }, 'the type is bounded'],
])('a false claim about %s, %o, is found out', async (id, claim, computed) => {
  const claims = await checkClaims({ expect: claim }, textOf(id), respond);
  expect(claims.filter(({ agrees }) => !agrees).map((found) => found.computed)).toEqual([computed]);
});
