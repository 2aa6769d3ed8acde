import { audit, inBothLooks } from './support/audit.ts';
import { expect, linkTo, read, test } from './support/playground.ts';

const example = (id: string) => read(`web/examples/${id}.session`);

test('a lock is mended by a mark, which can be undone', async ({ app, page }) => {
  const text = example('optional-audit').replace('shop??', 'shop?');
  await app.open(linkTo({ text, view: 'overview' }));
  await expect(app.panel).toContainText('missing by mistake');
  await app.button('Mark shop?review as optional').click();
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  await expect(page.locator('.source-optional')).toHaveText('??');
  await expect(page.locator('.tag.idle')).toHaveCount(1);
  await app.show('Graphs');
  await expect(page.locator('rect.optional')).toHaveCount(1);
  await expect(page.locator('.edge-label', { hasText: 'shop??review' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.verdict).toContainText('Not lock-free.');
  expect(await app.text()).toBe(text);
});

test('weaker rules are offered, and are no failure', async ({ app, page }) => {
  await app.open('#example=shared-server');
  await expect(app.verdict).toContainText('Typable with fair types.');
  await expect(page.locator('.statement.no')).toHaveCount(0);
  await app.button('Switch on fair types').click();
  await expect(app.verdict).toContainText(/Typed by G\..*Switched on.*fair types/);

  await app.open(linkTo({ text: `${example('unbounded')} `, view: 'overview' }));
  await expect(app.verdict).toContainText('The type fits with fair types.');
  await app.button('Switch on fair types').click();
  await expect(app.verdict).toContainText('The given type fits.');
});

test('the paper’s examples keep the paper’s verdict', async ({ app }) => {
  await app.open('#example=unbounded');
  await expect(app.verdict).toContainText('G does not fit, and no type exists.');
  await expect(app.button(/Switch on/)).toHaveCount(0);
  await app.show('Typing');
  await app.unfold('Beyond the paper');
  await expect(app.button('Switch on fair types')).toBeVisible();
});

test('races are named where they are written, and shown by keyboard', async ({ app, page }) => {
  await app.open('#example=three-races');
  const races = page.getByRole('region', { name: 'Races' });
  for (const [kind, first] of [
    ['confluent', 'ann?form'],
    ['decisive', 'ann?call'],
    ['fake', 'ann?done'],
  ])
    await expect(page.locator(`[data-races=${kind}] .racing`).first()).toHaveText(first);
  await page.locator('.racing.fake').first().click();
  await expect(races).toContainText('in no run do two of them');
  await app.tabTo(app.button(/^confluent race/));
  await page.keyboard.press('Enter');
  await app.tabTo(app.button(/^Show me: desk reads bob\?form/));
  await page.keyboard.press('Enter');
  await expect(page.locator('.strip [aria-current]')).toHaveText('desk?bob.form');

  await app.choose('unused-branch');
  await expect(page.locator('.unused').first()).toHaveText('client?put');
  await expect(races).toHaveCount(0);
});

test('a quiz hides races and properties until it is revealed', async ({ app, page }) => {
  await app.open('#example=dangerous-race&view=properties&quiz');
  await expect(app.panel).toContainText('Hidden until');
  await expect(app.button('Reveal the verdicts')).toBeVisible();
  const telling = page.locator('.racing, .unused, .races, [data-races]');
  await expect(telling).toHaveCount(0);
  await app.button('Reveal the verdicts').click();
  await expect(page.locator('.racing.dangerous')).toHaveCount(2);
  await app.editor.press('Space');
  await expect(telling).toHaveCount(0);
});

test('each property has its answer and its run', async ({ app, page }) => {
  const property = (name: string) => app.panel.getByRole('group', { name, exact: true });
  await app.open('#example=dangerous-race&view=properties');
  await expect(property('Deadlock')).toContainText('A run can stop before its end.');
  await expect(property('Orphans')).toContainText('A message can be left unread.');
  await expect(property('Termination')).toContainText('No run goes on for ever.');
  await expect(property('Channels')).toContainText('None holds more than 1');
  await property('Locks').getByRole('button').click();
  await expect(app.panel).toContainText('r can never act again.');

  await app.open('#example=two-for-one&view=properties');
  await expect(page.getByRole('row', { name: 'p → q' })).toContainText('no bound');
  await property('Termination').getByRole('button').click();
  await expect(app.panel).toContainText('that can repeat for ever');
});

inBothLooks((width) => {
  test('axe finds nothing serious in races, properties and offers', async ({ app, page }) => {
    await app.open('#example=shared-server');
    await expect(app.button(/^decisive race/)).toBeVisible();
    if (width < 900) await app.button(/^decisive race/).click();
    await audit(page, 'an offer and a race');
    await app
      .button(/^Show me: s reads/)
      .first()
      .click();
    await expect(page.locator('.evidence')).toBeInViewport();
    await app.open('#example=dangerous-race&view=properties');
    await expect(app.panel).toContainText('Termination');
    await audit(page, 'properties');
  });
});
