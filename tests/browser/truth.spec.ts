// What the page shows belongs together, and is all there.
import { randomBytes } from 'node:crypto';
import { expect, linkTo, test } from './support/playground.ts';

const endless = 'P = q!a; P\nQ = p?a; Q\np[P] || q[Q]';

test('the seed, the limit, the trace and the outcome go together', async ({
  app,
  stranger,
  page,
}) => {
  await app.open('#example=dangerous-race&view=runs');
  await app.button('Play a thousand runs').click();
  await app.button('Open a locked run').click();
  await expect(app.panel).toContainText('Locked. r can never act again.');
  await expect(app.panel).not.toContainText(/At step|After 8 steps/);
  await app.show('Runs');
  await expect(page.getByLabel('Seed')).toHaveValue('3');
  await expect(app.panel).toContainText('Seeds 1 to 1000');
  await app.button('Play').click();
  await expect(app.panel).toContainText('After 8 steps r waits');

  await page.getByLabel('Step limit').fill('2');
  await expect(app.panel).toContainText('Step 2 of 2');
  await expect(app.panel).not.toContainText('After 8 steps');
  await app.button('Play another thousand runs').click();
  await stranger.page.goto(await app.share());
  await expect(stranger.page.getByLabel('Seed')).toHaveValue('3');
  await expect(stranger.page.getByLabel('Step limit')).toHaveValue('2');
  await expect(stranger.panel.getByRole('status')).toContainText('2 steps');
});

test('a run stays where Undo or the slider puts it', async ({ app, page }) => {
  await page.clock.install();
  await app.open('#example=confluent-race&view=runs');
  await app.button('Play').click();
  await expect(app.panel).toContainText('Step 4 of 4');
  await app.button('Undo').click();
  await page.clock.runFor(3000);
  await expect(app.panel).toContainText('Step 3 of 4');

  await app.open(linkTo({ text: endless, view: 'runs' }));
  await app.button('Play').click();
  await expect(app.panel).toContainText('of 1,000');
  await page.getByLabel('Steps taken').fill('500');
  await page.clock.runFor(3000);
  await expect(app.button('Play')).toBeVisible();
  await expect(app.panel).toContainText('Step 500 of 1,000');
});

test('a waiting participant gets a run, never, or a way to search further', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: 'p[r!x; r!c] || r[p?c]', view: 'step' }));
  await expect(app.panel).toContainText('Locked. r can never act again.');

  const clients = [1, 2, 3, 4, 5, 6].map((i) => `c${i}`);
  const serve = (i: number): string =>
    i === clients.length ? 'log!done' : `${clients[i]}?bye; ${serve(i + 1)}`;
  const talk = 'sink!a; '.repeat(12);
  await app.paste(
    `${clients.map((c) => `${c}[${talk}s!bye]`).join(' || ')} || s[${serve(0)}] || log[s?done]`,
  );
  await app.button('Let log move').click();
  await expect(page.getByRole('button', { name: /^Jump to.*log\?s\.done/ })).toBeVisible();

  // Each stage passes on every second tick. Locked r rules out a type, which would show the way.
  await app.paste(`S = c1!t; S
    C(i) = c(i - 1)?t; c(i - 1)?t; c(i + 1)!t; C(i)
    c0[S] || c10[c9?t] || r[c0?t] || for i in 1..9: c(i)[C(i)]`);
  const last = page.locator('.process', { hasText: 'c10 waits' });
  await last.getByRole('button', { name: 'Search further' }).click();
  await expect(app.button('Let c10 move')).toBeVisible();
});

test('every name in the type that is left is defined in view', async ({ app, page }) => {
  await app.open('#example=confluent-race-recursive&view=step');
  await app.button("q!r.l'").click();
  const left = page.locator('section', { hasText: 'What is left of the type' });
  await expect(left).toContainText('p!r.l; G1');
  const equations = await app.panel.locator('.equation').allTextContents();
  const names = await app.panel.locator('.notation .name').allTextContents();
  expect(new Set(equations.map((equation) => equation.split(' ')[0]))).toEqual(new Set(names));
});

test('the proof tree marks a type that is not bounded', async ({ app, page }) => {
  await app.open('#example=unbounded&view=typing');
  await expect(page.getByRole('group', { name: 'Proof tree' })).toContainText('fails bounded');
});

test('Show me names all who are locked, once', async ({ app, page }) => {
  await app.open('#example=dining-philosophers');
  await expect(app.verdict).toContainText('A run leaves f0, f1, f2, p0, p1 and p2 stuck');
  await app.button('Show me').click();
  await expect(app.panel).toContainText('Locked. p0, f0, p1, f1, p2 and f2 can never act again.');
  await expect(app.panel.getByText('p0 waits for f1?ok')).toHaveCount(1);
  await page.keyboard.press('ArrowLeft');
  await app.button('Go to that state').click();
  await expect(app.panel).toContainText('Step 15 of 15');
});

test('an impossible trace is refused in every view that would draw it', async ({ app, page }) => {
  for (const view of ['overview', 'step', 'runs', 'chart', 'graphs']) {
    await app.open(linkTo({ text: endless, trace: ['q?p.a', 'p!q.a'], view }));
    await expect(app.panel.locator('.problem.error')).toContainText('q?p.a');
    await expect(app.panel.getByRole('img')).toHaveCount(0);
    await app.button('Start again').click();
    await expect(page.locator('.counter')).toHaveText('Step 0 of 0');
  }
});

test('Promela gets its default capacity, and the format travels in links', async ({
  app,
  stranger,
  page,
}) => {
  await app.open(
    linkTo({ text: `q[p?a] || ${Array(5).fill('<p,a,q>').join('.')}`, view: 'export' }),
  );
  await page.getByRole('radio', { name: 'Promela' }).check();
  await expect(app.panel).toContainText('CAPACITY 9');
  await page.getByLabel('Messages that a channel holds').fill('6');
  await stranger.page.goto(await app.share());
  await expect(stranger.panel).toContainText('CAPACITY 6');
  await stranger.page.getByLabel('Messages that a channel holds').clear();
  await expect(stranger.panel).toContainText('CAPACITY 9');
});

test('a complaint goes when something works', async ({ app }) => {
  for (const somethingElse of [
    () => app.choose('ring'),
    () => app.paste('p[0]'),
    () => app.show('Step'),
  ]) {
    await app.open('#v=1&z=damaged');
    await expect(app.notices).toContainText('damaged');
    await somethingElse();
    await expect(app.notices).toBeEmpty();
  }
  await app.open(linkTo({ text: endless, trace: Array(700).fill('p!q.a'), view: 'chart' }));
  await app.button('Save the chart').click();
  await app.button('PNG').click();
  await expect(app.notices).toContainText('too large for PNG');
  await app.savePicture('the chart', 'SVG');
  await expect(app.notices).toBeEmpty();
});

test('Share makes no link that Firefox would refuse', async ({ app, page }) => {
  await app.open();
  const noise = randomBytes(900_000).toString('base64').replace(/.{90}/g, '// $&\n');
  await app.openFile('noise.session', Buffer.from(`p[0]\n${noise}`));
  await expect(app.editor).toContainText('p[0]');
  await app.button('Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
});
