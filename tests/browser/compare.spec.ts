import { audit, inBothLooks } from './support/audit.ts';
import { expect, linkTo, read, test } from './support/playground.ts';

const [wide, narrow] = ['c?get; (c?more + c?cancel)', 'c?get; c?more'];
const [oldShop, newShop] = [1, 2].map((n) => read(`docs/changes/shop-${n}.session`));

const comparison = (page) => page.getByRole('region', { name: 'Comparison' });
const version = (page, side) => page.getByRole('region', { name: `The ${side} version` });
const other = (page) => page.getByRole('textbox', { name: 'The other version' });

test('a process alone leads to Compare, which tells two apart either way round', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: wide, view: 'overview' }));
  await expect(app.verdict).toContainText('A process alone.');
  for (const view of ['Runs', 'Step', 'Graphs', 'Properties']) {
    await app.show(view);
    await expect(app.panel).toContainText('put it in a network');
  }
  await app.button('Compare it with another').click();
  await app.tabTo(other(page));
  await page.keyboard.type(narrow);
  await expect(comparison(page)).toContainText(/Not a subtype\..*the old one can take c\?cancel/);
  await expect(app.panel.locator('.grounds dd')).toHaveText(['c?get · c?cancel', 'c?get']);
  await expect(version(page, 'old').locator('.culprit')).toHaveText('c?cancel');
  await expect(version(page, 'new').locator('.culprit')).toHaveText('c?more');

  await app.button('Swap old and new').click();
  await expect(comparison(page)).toContainText('A subtype.');
  await expect(version(page, 'new')).toContainText(wide);
  await expect(app.panel.locator('.culprit')).toHaveCount(0);
  await app.paste('c?get');
  await expect(comparison(page)).toContainText('Not a subtype.');
});

test('two sessions: who changed, the order, and the bad mix to step through', async ({
  app,
  page,
}) => {
  await app.open();
  await app.choose('rolling-upgrade');
  await expect(comparison(page)).toContainText(/Incompatible\..*shop, then client/);
  await expect(comparison(page)).toContainText('Changed: client and shop.');
  await expect(app.panel.getByRole('img', { name: /client!shop\.refund/ })).toBeVisible();
  expect(await app.drafts()).toEqual([]);
  await app.button('Step through this mix').click();
  await expect(app.verdict).toContainText('Not lock-free.');
  await page.goBack();
  await expect(comparison(page)).toContainText('Incompatible.');
});

test('the other version comes from a draft or an example, and Undo takes that back', async ({
  app,
  page,
}) => {
  await app.open();
  await app.paste(newShop);
  await app.button('New').click();
  await app.paste(oldShop);
  await app.show('Compare');
  const from = page.getByRole('combobox', { name: 'Take the other version from' });
  await from.selectOption({ label: 'A copy of its text' });
  await expect(comparison(page)).toContainText('Compatible.');
  await from.selectOption({ index: 2 });
  await expect(comparison(page)).toContainText('Incompatible.');
  await from.selectOption({ label: 'A rolling upgrade' });
  await expect(comparison(page)).toContainText('They cannot be compared.');
  await from.press('ControlOrMeta+z');
  await expect(comparison(page)).toContainText('Incompatible.');
});

test('an error says which text it is in', async ({ app, page }) => {
  await app.open(linkTo({ text: wide, other: '\nc?get; (', view: 'compare' }));
  await expect(comparison(page)).toContainText('Error in the new version, line 2');
  await app.button('Swap old and new').click();
  await expect(comparison(page)).toContainText('Error in the old version, line 2');
  await other(page).fill(oldShop);
  await expect(comparison(page)).toContainText(
    'the old version holds a session and the new version holds a process',
  );
  await app.paste('p[');
  await expect(comparison(page)).toContainText('Error in the new version, line 1');
});

test('a link, a reload and a draft keep both texts, also beside an example', async ({
  app,
  page,
  stranger,
}) => {
  await app.open('#example=rolling-upgrade&view=compare');
  await other(page).fill('client[shop!bye] || shop[client?bye] // mine');
  await app.button('Swap old and new').click();
  await stranger.page.goto(await app.share());
  await expect(version(stranger.page, 'old')).toContainText('// mine');
  await page.reload();
  await expect(version(page, 'old')).toContainText('// mine');
  await app.open();
  await expect(version(page, 'old')).toContainText('// mine');
});

inBothLooks(() =>
  test('Compare is accessible', async ({ app, page }) => {
    await app.open('#example=rolling-upgrade&view=compare');
    await expect(comparison(page)).toContainText('Incompatible.');
    await audit(page, 'Compare');
  }),
);
