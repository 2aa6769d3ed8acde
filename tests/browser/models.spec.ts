import { audit, inBothLooks } from './support/audit.ts';
import { expect, linkTo, read, test } from './support/playground.ts';

const model = (name: string, bug: number, more = {}) =>
  linkTo({
    text: read(`web/examples/model-${name}.session`),
    constants: { bug },
    view: 'overview',
    ...more,
  });

test('a failing assertion opens its run, and marks whom it speaks of', async ({ app, page }) => {
  await app.open(model('commit', 0));
  await expect(app.verdict).toContainText('Lock-free, and its 2 assertions hold.');
  await expect(app.verdict).toContainText('A model.');
  await page.getByLabel('bug =').fill('1');
  await page.getByLabel('bug =').press('Enter');
  await expect(app.verdict).toContainText('An assertion fails.');
  await app.editor.getByRole('button', { name: /line 12 fails/ }).click();
  await expect(page.locator('.ending.violated')).toBeVisible();
  await expect(page.locator('.spoken-of .current > .participant')).toHaveText(['k1', 'k2', 'k3']);
  await expect(page.locator('.chart .timeout')).toHaveCount(1);
  await app.editor.pressSequentially('(');
  await expect(app.editor.locator('.result')).toHaveCount(0);
});

test('a typed session whose assertion fails is not all green', async ({ app }) => {
  await app.open(model('saga', 1));
  await expect(app.verdict.locator('.yes')).toContainText('Typed');
  await expect(app.verdict.locator('.no')).toContainText('An assertion fails.');
});

test('a range, a note and one who cannot finish are told', async ({ app }) => {
  await app.open(model('window', 1));
  await expect(app.verdict).toContainText('A value leaves its range.');
  await app.paste('p[q!a] || q[p?a + p?b; X]\nX = p?c\nassert never p finished and q at X');
  await expect(app.verdict.locator('.partly')).toContainText('See the note on line 3.');
  await app.paste(
    'P = q!a; W\nW = q?b + timeout; q!c; W\nQ = p??a; p!b; Q + p??c; Q\np[P] || q[Q]\nmay lose q -> p',
  );
  await expect(app.verdict.locator('.partly')).toContainText('p may never finish');
});

test('an open assertion is not green, and says what was covered', async ({ app }) => {
  const text = 'P = q!a; P\nQ = p?a; Q\np[P] || q[Q]\nassert never count(p!q.a) > 900000000';
  await app.open(linkTo({ text }));
  await expect(app.verdict.locator('.unknown')).toContainText(/An assertion is open.*No violation/);
  await expect(app.verdict).not.toContainText('--');
  await expect(app.editor.locator('.result.open')).toBeVisible();
});

test('failures stand apart, and are drawn', async ({ app, page }) => {
  await app.open(model('heartbeat', 0, { view: 'step', trace: ['m!w.ping'] }));
  await app.expectMoves(['w?m.ping', 'w:crash']);
  await expect(page.getByRole('group', { name: 'Failures' }).getByRole('button')).toHaveCount(1);
  await page.keyboard.press('2');
  await app.button('m?w.crash').click();
  for (const sign of ['crash', 'detect', 'dropped'])
    await expect(page.locator(`.chart .${sign}`)).toHaveCount(1);
  await expect(page.locator('.chart .in-flight')).toHaveCount(0);
});

test('the views about types stay calm, and Runs tallies violations', async ({ app }) => {
  await app.open(model('window', 1, { target: 'coq' }));
  for (const view of ['Typing', 'What if', 'Export']) {
    await app.show(view);
    await expect(app.panel).toContainText('This is a model');
    await expect(app.panel.locator('.problem.error')).toHaveCount(0);
  }
  await app.show('Runs');
  await app.button('Play a thousand runs').click();
  await expect(app.panel).toContainText('Broke an assertion or a range');
});

test('both bracketings of a slip are offered', async ({ app }) => {
  await app.open(linkTo({ text: 'C = s!ask; s?yes; C + s?no; C\nc[C] || s[c?ask; c!yes]' }));
  await expect(app.button(/^Fix:/)).toBeVisible();
  await app.button(/^Or:/).click();
  await expect(app.verdict).toContainText('A model.');
});

test('a quiz hides the results of assertions', async ({ app }) => {
  await app.open(`${model('commit', 1)}&quiz`);
  await expect(app.verdict).toContainText('do its assertions hold?');
  await expect(app.editor.locator('.result')).toHaveCount(0);
});

inBothLooks(() => {
  test('a model’s findings are accessible', async ({ app, page }) => {
    await app.open(model('exactly-once', 1));
    await expect(page.getByRole('region', { name: 'Findings' })).toBeVisible();
    await audit(page, 'Overview');
    await app.button('Show me').first().click();
    await expect(page.locator('.spoken-of').first()).toBeVisible();
    await audit(page, 'Step');
  });
});

test('a protocol with crashes is stepped as its model', async ({ app, page }) => {
  const text = 'global protocol P(role A, reliable role B) { hi from A to B; }';
  await app.open(linkTo({ text, view: 'overview' }));
  await expect(app.verdict).toContainText('With its crashes, a run leaves B stuck for good.');
  await app.button('Show me').click();
  await expect(page.locator('.chart .crash')).toHaveCount(1);
});
