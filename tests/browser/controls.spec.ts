import { expect, linkTo, test } from './support/playground.ts';

test('a number typed into "From judgement" is one step for Back', async ({ app, page }) => {
  const text = 'p[for i in 1..80: q!a(i)] || q[for i in 1..80: p?a(i)]';
  await app.open(linkTo({ text, view: 'typing' }));
  const field = page.getByLabel('From judgement');
  await field.press('ControlOrMeta+a');
  await page.keyboard.type('123');
  await expect(page.locator('.judgement .number').last()).toHaveText('(123)');
  await app.button('Back').click();
  await expect(field).toHaveValue('0');
  await expect(app.button('Back')).toHaveCount(0);
});

test('a digit in the Speed menu picks a speed, and takes no move', async ({ app, page }) => {
  await app.open('#example=fake-race&view=runs');
  await app.settled();
  const speed = page.getByRole('combobox', { name: 'Speed' });
  await speed.selectOption('3');
  await speed.press('1');
  await expect(speed).toHaveValue('10');
  await app.show('Step');
  await app.settled();
  await expect(app.panel).toContainText('Step 0 of 0');
});

test('what is opened from Help or Examples is shown', async ({ app }) => {
  await app.open();
  for (const [view, open] of [
    ['Help', () => app.choose('ring')],
    ['Examples', () => app.choose('oauth')],
    ['Help', () => app.openFile('a', Buffer.from('p[q!mine] || q[p?mine]'))],
    ['Help', () => app.choose('ring').then(() => app.button('Back to my draft').click())],
  ] as const) {
    await app.show(view);
    await open();
    await expect(app.panel).toHaveAccessibleName('Overview');
  }
});
