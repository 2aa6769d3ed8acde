// What belongs to a text: its file, its choices, its switches and its steps.
import { expect, linkTo, Playground, test } from './support/playground.ts';

const mine = 'p[q!mine] || q[p?mine]';
const other = 'a[b!other] || b[a?other]';
const family = `let n = 2 // workers
M = for i in 1..2: w(i)!task
m[M] || for i in 1..n: w(i)[m?task]`;
const kmc = 'A: B!hello; end\nB: A?hello; end';
const mpstk = 's[a]: b⊕hello . end,\ns[b]: a&hello . end';
const twoProtocols = `global protocol Greet(role A, role B) { hello() from A to B; }
global protocol Part(role A, role B) { bye() from B to A; }`;

const undo = (app: Playground) => app.page.keyboard.press('ControlOrMeta+z');
const redo = (app: Playground) => app.page.keyboard.press('ControlOrMeta+Shift+z');
const save = (app: Playground) => app.download(() => app.button('Save').click());
const dial = (app: Playground) => app.page.getByRole('spinbutton', { name: 'n =' });

test('Undo brings back the dial and the steps that Expand and an edit ended', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: family, constants: { n: 3 }, trace: ['m!w1.task'], view: 'step' }));
  await app.button('Expand').click();
  await expect(dial(app)).toHaveCount(0);
  await undo(app);
  await expect(dial(app)).toHaveValue('3');
  await expect(app.verdict).toContainText('w3 stuck');
  await expect(app.panel).toContainText('Step 1 of 1');

  await dial(app).fill('4');
  await app.editor.press('ControlOrMeta+Home');
  await page.keyboard.type('let m = 1 // ');
  await expect(dial(app)).toHaveCount(0);
  while ((await app.text()) !== family) await undo(app);
  await expect(dial(app)).toHaveValue('4');
});

test('Undo leaves a dial alone that the edit did not touch', async ({ app, page }) => {
  await app.open(linkTo({ text: family }));
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type(' ');
  await dial(app).fill('3');
  await app.editor.press('ControlOrMeta+z');
  await expect.poll(app.text).toBe(family);
  await expect(dial(app)).toHaveValue('3');
});

test('Undo after Insert brings back the protocol, the file and the draft', async ({
  app,
  page,
}) => {
  await app.open();
  await app.openFile('two.scr', Buffer.from(twoProtocols));
  const picker = page.getByRole('combobox', { name: 'Protocol' });
  await picker.selectOption('Greet');
  await app.expectMoves(['A!B.hello']);
  await app.button('Insert the session').click();
  await expect(page.getByRole('heading', { name: 'two.session' })).toBeVisible();
  await undo(app);
  await expect(picker).toHaveValue('Greet');
  await app.expectMoves(['A!B.hello']);
  expect((await save(app)).name).toBe('two.scr');
  await redo(app);
  await expect(app.verdict).toContainText('The given type fits.');
  expect((await save(app)).name).toBe('two.session');

  await undo(app);
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type(' // mine');
  await app.button('Drafts').click();
  await expect(page.locator('.draft b')).toHaveText(['two.scr', 'two.session']);
});

test('Undo after Insert turns off the switches that it turned on', async ({ app }) => {
  await app.open(
    linkTo({ text: 'G = p -> q : { again; G, done; q -> r : over }', view: 'overview' }),
  );
  await app.button('Insert the session').click();
  await expect(app.verdict).toContainText(/The given type fits.*Switched on/);
  await undo(app);
  await expect(app.verdict).toContainText('Implementable.');
  await expect(app.verdict).not.toContainText('Switched on');
});

test('Save has the value of the dial, and names what a file cannot hold', async ({ app, page }) => {
  await app.open(linkTo({ text: family, constants: { n: 3 }, trace: ['m!w1.task'], view: 'step' }));
  const saved = String((await save(app)).bytes);
  expect([saved, await app.text()]).toEqual(Array(2).fill(family.replace('n = 2', 'n = 3')));
  await expect(app.panel).toContainText('Step 1 of 1');
  await expect(app.notices).toBeEmpty();
  await undo(app);
  await expect.poll(app.text).toBe(family);
  await expect(dial(app)).toHaveValue('3');

  await app.open(linkTo({ text: twoProtocols, protocol: 'Greet' }));
  await page.getByLabel('No orphans').check();
  await save(app);
  await expect(app.notices).toContainText('not the choice of Greet and the switch “no orphans”');
});

test('a file or a pasted text inherits no switch from an example', async ({ app, page }) => {
  for (const bring of [() => app.openFile('a', Buffer.from(mine)), () => app.paste(other)]) {
    await app.open('#example=fair-retry');
    await page.getByLabel('Fair types').check();
    await expect(app.verdict).toContainText('Switched on');
    await bring();
    await expect(app.verdict).toContainText('Typed by G.');
    await expect(app.verdict).not.toContainText('Switched on');
  }
  await undo(app);
  await expect(app.verdict).toContainText('Switched on');

  await app.open();
  await page.getByLabel('No orphans').check();
  await app.paste(mine);
  await expect(app.verdict).toContainText(/Typed by G.*Switched on/);
});

test('a file is saved as it was written, and a text pasted over it is not', async ({
  app,
  page,
}) => {
  const written = (text: string) => Buffer.from(`\uFEFF// shop\r\n${text}\r\n`);
  await app.open();
  await app.openFile('shop.session', written(mine));
  await expect(app.editor).toContainText(mine);
  await app.paste(other);
  expect(await save(app)).toEqual({ name: 'racetrack.session', bytes: Buffer.from(other) });
  await undo(app);
  await page.reload();
  expect(await save(app)).toEqual({ name: 'shop.session', bytes: written(mine) });
  const tab = await app.newTab();
  await tab.openDraft('shop.session');
  expect((await save(tab)).bytes).toEqual(written(mine));
});

test('Undo after Format gives another tool’s file its name back', async ({ app }) => {
  await app.open();
  await app.openFile('hello.txt', Buffer.from(kmc));
  await app.button('Format').click();
  await expect(app.editor).toContainText('||');
  await undo(app);
  expect(await save(app)).toEqual({ name: 'hello.txt', bytes: Buffer.from(kmc) });
});

test('Ctrl+/ keeps to the sign of the format, and takes out any other', async ({ app, page }) => {
  const toggle = () => page.keyboard.press('ControlOrMeta+/');
  for (const [text, sign] of [
    [kmc, '--'],
    [mpstk, '#'],
    [twoProtocols, '//'],
  ]) {
    await app.open(linkTo({ text }));
    await app.settled();
    await app.editor.press('ControlOrMeta+Home');
    await toggle();
    await page.keyboard.press('ControlOrMeta+End');
    await toggle();
    await expect.poll(app.text).toBe(text.replace(/^/gm, `${sign} `));
    await page.keyboard.press('ControlOrMeta+a');
    await toggle();
    await expect.poll(app.text).toBe(text);
  }
  await app.paste(`${mine}\n# || r[0]`);
  await toggle();
  await expect.poll(app.text).toBe(`${mine}\n|| r[0]`);
});

test('Format works just after a keystroke, and says why it cannot', async ({ app, page }) => {
  await app.open(linkTo({ text: 'p[ q!a ]||q[p?a' }));
  await app.settled();
  await app.button('Format').dispatchEvent('click');
  await expect(app.notices).toContainText('Nothing was formatted. Mend the error on line 1 first.');
  // In one task, so that no pause comes between them.
  await app.editor.press('ControlOrMeta+End');
  await app.button('Format').evaluate((format: HTMLElement) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', ']');
    document.activeElement!.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    format.click();
  });
  await expect.poll(app.text).toBe('p[q!a] || q[p?a]\n');
  await expect(page.locator('.notice')).toHaveCount(0);
});
