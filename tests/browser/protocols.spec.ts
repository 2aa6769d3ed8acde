import { audit, inBothLooks } from './support/audit.ts';
import { expect, linkTo, read, test } from './support/playground.ts';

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
    await expect(page.locator('.lookalikes figure')).toHaveText([/keep.*pay/s, /return.*refund/s]);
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

const report = (name: string) => read(`tests/cases/reports/${name}`);

inBothLooks(() => {
  test('a role that is left waiting fails, until it is made optional', async ({
    app,
    stranger,
    page,
  }) => {
    await app.open(linkTo({ text: report('draft-forgets-a-role.scr'), view: 'overview' }));
    await expect(app.verdict).toContainText('A role is left waiting.');
    await expect(page.locator('.culprit').last()).toHaveText('reject() from Editor to Author');
    await expect(app.button('Insert the session')).toHaveCount(0);
    await audit(page, 'left waiting');
    await app.button('Show me').click();
    await app.expectMoves(['Author?Editor.reject']);
    await app.moves.click();
    await expect(page.locator('.ending')).toHaveText(
      'Left waiting. No message will come for Printer.',
    );
    await app.show('Export');
    await expect(app.panel).toContainText('as if you had agreed');
    await page.getByRole('radio', { name: 'Coq' }).check();
    await expect(app.panel).toContainText('no verdict to prove');
    await app.show('Runs');
    await expect(app.panel).toContainText('runs are not tallied');
    await app.show('Properties');
    await app.button('Make Printer optional').click();
    await expect(app.verdict).toContainText(/Implementable\..*marked \?\?, go beyond the paper/);
    await stranger.page.goto(await app.share('quiz'));
    await stranger.button('Reveal the verdicts').click();
    await expect(stranger.verdict).toContainText('Implementable.');
    await page.getByLabel('Printer may wait for ever').click();
    await expect(app.verdict).toContainText('A role is left waiting.');
  });

  test('conditions on data leave the verdict open, until they are ignored', async ({
    app,
    page,
  }) => {
    const text = report('wrong-only-by-data.nuscr');
    await app.open(linkTo({ text, view: 'overview', trace: ['Host!Judge.secret(int)'] }));
    await expect(app.verdict).toContainText(/unknown\..*Without them it is implementable/);
    await expect(app.button(/Try again/)).toHaveCount(0);
    await app.expectMoves(['Judge?Host.secret(int)', 'Player!Judge.answer(int)']);
    await audit(page, 'conditions');
    await app.button('Format').click();
    await expect(app.notices).toContainText('ignore them first');
    await app.button('Ignore the conditions on data').click();
    await expect(app.verdict).toContainText(/Implementable\..*conditions on data are ignored/);
    await page.reload();
    await page.getByLabel('Ignore conditions on data').click();
    await expect(app.verdict).toContainText('unknown');
  });
});

test('the first protocol that fails is shown, and Format keeps the others', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: report('wrong-main-first.scr'), view: 'overview' }));
  await expect(app.verdict).toContainText(/A role is left waiting\..*about “Order”/);
  await app.expectMoves(['Guest!Cook.soup', 'Guest!Cook.steak']);
  await expect(page.locator('.chart .heads text')).toHaveText(['Bar', 'Cook', 'Guest']);
  await app.button('Make Bar optional').click();
  await expect(app.verdict).toContainText(/Implementable\..*about “Pay”/);
  const picker = page.getByRole('combobox', { name: 'Protocol' });
  await picker.selectOption('Pay');
  await expect(app.verdict).toContainText('Implementable.');
  await picker.selectOption('');
  await page.getByLabel('Bar may wait for ever').click();
  await expect(app.verdict).toContainText('about “Order”');
  await app.button('Format').click();
  await expect.poll(app.text).toMatch(/Order = Guest -> Cook[^]*protocol Pay[^]*protocol Pour/);
});

for (const [fault, first] of [
  ['fails', 'choice at A { a() from A to B; } or { b() from A to C; }'],
  ['has an error', 'wrap A to B;'],
]) {
  test(`a link keeps its trace on the last protocol when the first ${fault}`, async ({
    app,
    page,
  }) => {
    const text = `global protocol First(role A, role B, role C) { ${first} }\n${twoProtocols}`;
    await app.open(linkTo({ text, view: 'step', trace: ['Bob!Alice.bye'] }));
    await app.expectMoves(['Alice?Bob.bye']);
    await expect(page.getByRole('combobox', { name: 'Protocol' })).toHaveValue('Part');
  });
}

test('the verdict says that marks go beyond the paper', async ({ app }) => {
  await app.open('#example=optional-audit');
  await expect(app.verdict).toContainText(
    /except at a marked input.*marked \?\?, go beyond the paper/,
  );
  await app.paste('p[q!a] || q[p?a] // ??');
  await expect(app.verdict).toContainText('Typed by G.');
  await expect(app.verdict).not.toContainText('beyond');
});

test('an inferred type is printed with arrows on request', async ({ app, page }) => {
  await app.open(linkTo({ text: 'p[q!a] || q[p?a]', view: 'overview' }));
  await page.getByLabel('Arrows').check();
  const type = page.getByRole('group', { name: 'The inferred type' });
  await expect(type).toHaveText('G = p → q : a');
  await page.reload();
  await expect(type).toHaveText('G = p → q : a');
});
