import { audit } from './support/audit.ts';
import { expect, linkTo, test } from './support/playground.ts';

/** The master asks two workers, however many there are. */
const text = `let n = 2
M = for i in 1..2: w(i)!task
m[M] || for i in 1..n: w(i)[m?task]`;

test('the verdict follows a constant, kept in links and drafts', async ({
  app,
  stranger,
  page,
}) => {
  await app.open();
  await app.paste(text);
  const field = page.getByRole('spinbutton', { name: 'n =' });
  await expect(field).toHaveValue('2');
  await expect(app.verdict).toContainText('Typed by G.');
  await field.press('ArrowUp');
  await expect(app.verdict).toContainText('A run leaves w3 stuck');
  await expect(field).toBeFocused();
  await audit(page, 'constants');
  await stranger.page.goto(await app.share());
  await expect(stranger.verdict).toContainText('A run leaves w3 stuck');
  const tab = await app.newTab();
  await expect(tab.verdict).toContainText('A run leaves w3 stuck');

  await app.paste(text.replace('n = 2', 'n = 4'));
  await expect(field).toHaveValue('4');
});

test('under an inferred type, the derivation and the graphs keep the written names', async ({
  app,
}) => {
  const relay = 'let n = 2\nW(i) = m!done(i); W(i)\nM = w(n)?done(n); M\nm[M] || w(n)[W(n)]';
  await app.open(linkTo({ text: relay, constants: { n: 3 } }));
  await expect(app.panel).toContainText('w3⟦W(3)⟧');
  await app.show('Graphs');
  await expect(app.panel).toContainText('Type G');
  await expect(app.panel).toContainText('W(3)');
  await expect(app.panel).not.toContainText('W_3');
});

test('a value that is an error can be turned back', async ({ app, page }) => {
  await app.open(linkTo({ text: text.replace('1..2', '1..(5 mod n) + 1'), constants: { n: 0 } }));
  await expect(app.verdict).toContainText('The text has 1 error.');
  await app.button('Back to the text’s value').click();
  await expect(page.getByRole('spinbutton', { name: 'n =' })).toHaveValue('2');
  await expect(app.verdict).toContainText('Typed by G.');
});

test('Format keeps the short form, and Expand writes it out', async ({ app, page }) => {
  await app.open(linkTo({ text: text.replace('n = 2', 'n  =  2'), constants: { n: 3 } }));
  await expect(app.verdict).toContainText('A run leaves w3 stuck');
  await app.button('Format').click();
  await expect.poll(app.text).toContain('let n = 2');
  await expect(app.verdict).toContainText('A run leaves w3 stuck');
  await app.button('Expand').click();
  await expect(app.editor).toContainText('w3[m?task]');
  await expect(page.getByRole('spinbutton')).toHaveCount(0);
  await expect(app.verdict).toContainText('A run leaves w3 stuck');
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(app.text).toContain('for i in 1..n');
});
