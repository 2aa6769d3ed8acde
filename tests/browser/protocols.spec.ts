import { audit, inBothLooks } from './support/audit.ts';
import { expect, linkTo, test } from './support/playground.ts';

const twoProtocols = `global protocol Greet(role Alice, role Bob) { hello() from Alice to Bob; }
global protocol Part(role Alice, role Bob) { bye() from Bob to Alice; }`;

test('a protocol alone is projected, stepped, run and inserted', async ({ app, page }) => {
  await app.open('#example=protocol-optional-courier');
  await expect(app.verdict).toContainText('Implementable.');
  await expect(app.panel).toContainText(/courier optional.*shop\?\?fetch.*never told/);
  await app.expectMoves(['buyer!shop.collect', 'buyer!shop.deliver']);
  await audit(page, 'roles');
  await app.show('Runs');
  await app.button('Play a thousand runs').click();
  await expect(app.panel).toContainText('Finished');
  await app.show('Overview');
  await app.button('Insert the session').click();
  await expect(app.verdict).toContainText(/The given type fits\..*Lock-free\./);
  await expect(app.verdict).not.toContainText('Switched on');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.verdict).toContainText('Implementable.');
});

inBothLooks(() => {
  test('two charts mark the moment that cannot be told apart', async ({ app, page }) => {
    await app.open('#example=protocol-uninformed');
    await expect(app.verdict).toContainText('Not implementable.');
    await expect(page.locator('.lookalikes figure')).toHaveText([/keep.*pay/, /return.*refund/]);
    await expect(page.locator('.moment')).toHaveCount(2);
    await expect(page.locator('.culprit').first()).toHaveText('keep');
    await audit(page, 'lookalikes');
  });
});

test('the chosen protocol is kept in links, until it goes', async ({ app, stranger, page }) => {
  await app.open(linkTo({ text: twoProtocols, view: 'overview' }));
  await expect(page.locator('.source-keyword').first()).toHaveText('global');
  await app.expectMoves(['Bob!Alice.bye']);
  await app.moves.first().click();
  await page.getByRole('combobox', { name: 'Protocol' }).selectOption('Greet');
  await app.expectMoves(['Alice!Bob.hello']);
  await stranger.page.goto(await app.share());
  await stranger.expectMoves(['Alice!Bob.hello']);
  await app.paste('p[q!a] || q[p?a]');
  await expect(app.verdict).toContainText('Typed by G.');
});

test('an inferred type is printed with arrows on request', async ({ app, page }) => {
  await app.open(linkTo({ text: 'p[q!a] || q[p?a]', view: 'overview' }));
  await page.getByLabel('Arrows').check();
  const type = page.getByRole('group', { name: 'The inferred type' });
  await expect(type).toHaveText('G = p → q : a');
  await page.reload();
  await expect(type).toHaveText('G = p → q : a');
});
