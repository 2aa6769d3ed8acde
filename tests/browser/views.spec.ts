// Each view leads to what was asked for, and none can take the page down.
import { expect, linkTo, read, test } from './support/playground.ts';

const example = (id) => read(`web/examples/${id}.session`);
const treeOf = (page) => page.getByRole('group', { name: 'Proof tree' });

test('a large derivation leads to the judgement that fails', async ({ app, page }) => {
  const [type, sends, reads] = ['p!q.a; q?p.a; ', 'q!a; ', 'p?a; '].map((one) => one.repeat(30));
  await app.open(linkTo({ text: `${type} p!q.b; q?p.b |- p[${sends} q!c] || q[${reads} p?b]` }));
  await expect(treeOf(page).locator('.failed')).toHaveCount(0);
  await app.button('Go to the judgement that fails').click();
  await expect(treeOf(page).locator('.failed')).toContainText('(60)');
  await expect(treeOf(page).locator('.failed')).toBeInViewport();
});

test('a cycle that is longer than a page closes', async ({ app, page }) => {
  await app.open(linkTo({ text: example('ring'), constants: { n: 12 } }));
  const onwards = app.button(/^go on from/);
  const closing = app.button('as (0)');
  // Of the two rounds, it is the token's that comes back.
  const round = treeOf(page).locator('.proof', { hasText: 'token' }).locator(onwards);
  await round.last().click();
  await expect(closing).toBeAttached();
  await expect(onwards).toHaveCount(0);
  await closing.click();
  await expect(treeOf(page).locator('.judgement').last()).toContainText('(0) G');
});

test('every premise of a wide choice can be reached', async ({ app, page }) => {
  const labels = Array.from({ length: 24 }, (_, i) => `l${i + 10}`);
  const text = `p[${labels.map((l) => `q!${l}`).join(' (+) ')}] || q[${labels.map((l) => `p?${l}`).join(' + ')}]`;
  await app.open(linkTo({ text }));
  await app.button('Show more (4 left)').click();
  await expect(treeOf(page).locator('> .proof > .premises > *')).toHaveCount(24);
  await app.button('go on from (24)').click();
  await expect(treeOf(page).locator('.judgement').last()).toContainText('l33');
});

test('a type alone has no proof, also after a reload', async ({ app, page }) => {
  await app.open('#example=independent-outputs&view=export');
  await page.getByRole('radio', { name: 'Coq' }).check();
  await expect(app.panel).toContainText('Proofs need a network.');
  await expect(page).toHaveURL(/#v=1/);
  await page.reload();
  await expect(app.panel).toContainText('Proofs need a network.');
});

test('the proof for Coq names no command and no flag', async ({ app }) => {
  const coq = { view: 'export', target: 'coq' };
  await app.open(linkTo({ text: example('eager-type'), noOrphans: true, ...coq }));
  await expect(app.panel).toContainText('where orphans are forbidden');
  await app.open(linkTo({ text: 'p!q.b; q?p.b |- p[q!a] || q[p?a]', ...coq }));
  await expect(app.panel.locator('p').first()).toHaveText(/which does not fit\.$/);
});

test('a view that breaks down leaves the page, and the way to another format', async ({
  app,
  page,
}) => {
  // The proof arrives without a field that its view reads.
  await page.addInitScript(() => {
    const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data')!;
    Object.defineProperty(MessageEvent.prototype, 'data', {
      get() {
        const data = get!.call(this);
        delete data?.answer?.missing;
        return data;
      },
    });
  });
  await app.open(linkTo({ text: 'p[q!a] || q[p?a]', view: 'export', target: 'coq' }));
  await expect(app.panel).toContainText('This export broke down, which is a bug in Racetrack');
  await expect(app.verdict).toContainText('Lock-free.');
  await page.getByRole('radio', { name: 'Promela' }).check();
  await expect(app.panel).toContainText('proctype');
});

test('What if works on a protocol', async ({ app }) => {
  await app.open(
    linkTo({ text: example('protocol-two-warehouses'), view: 'what-if', change: 'end' }),
  );
  await expect(app.panel).toContainText('The real rules accept this type already');
});

test('races that have one name have one button', async ({ app, page }) => {
  await app.open(linkTo({ text: example('map-reduce'), constants: { n: 3 }, view: 'properties' }));
  const races = page.getByRole('region', { name: 'Races' });
  await expect(races.locator('.chip')).toHaveText(['4 confluent races of reducer']);
  await expect(app.panel.locator('.answer').first()).toContainText('4 inputs of reducer');
  const first = await races.locator('.witness').allTextContents();
  await races.getByRole('button', { name: 'Next race' }).click();
  await races.getByRole('button', { name: 'Next race' }).click();
  await expect(races).toContainText('3 of 4');
  expect(await races.locator('.witness').allTextContents()).not.toEqual(first);

  await app.choose('model-commit');
  await expect(races).toContainText('of c');
  const names = await races.locator('.chip').allTextContents();
  expect(names).toEqual([...new Set(names)]);
});

test('a large family shows the equations of its state, and counts every press', async ({
  app,
  page,
}) => {
  const trace = ['master!m1.chunk', 'm1?master.chunk', 'm1!reducer.part', 'reducer?m1.part'];
  await app.open(
    linkTo({ text: example('map-reduce'), constants: { n: 10 }, trace, view: 'overview' }),
  );
  const equations = page.getByRole('region', { name: 'Participants' }).locator('.equation');
  await expect(equations).toHaveCount(24);
  await expect(equations.filter({ hasText: /^Reducer\{2\.\.9\} =/ })).toHaveCount(1);
  await app.button(/^Show more \([\d,]{3,} left\)/).click();
  await expect(equations).toHaveCount(48);

  await page.evaluate(() => {
    for (const key of '111') dispatchEvent(new KeyboardEvent('keydown', { key }));
    document.querySelector<HTMLElement>('[title="Left arrow key"]')!.click();
  });
  await expect(app.panel).toContainText('Step 6 of 7');
});
