import { expect, linkTo, read, test } from './support/playground.ts';

const mine = 'p[q!mine] || q[p?mine]';

test('one’s own work ends a quiz, and Back returns to it', async ({ app, page }) => {
  await app.open('#example=missing-player&quiz');
  for (const leave of [
    () => app.openFile('mine.session', Buffer.from(mine)),
    () => app.openDraft(mine),
    () =>
      app
        .button('New')
        .click()
        .then(() => app.paste(mine)),
  ]) {
    await leave();
    await expect(app.verdict).toContainText('Typed by G.');
    await expect(page).not.toHaveURL(/quiz/);
    await page.goBack();
    await expect(app.verdict).toContainText('Is it lock-free?');
  }
});

test('a quiz can be left, and its example is whole again', async ({ app, page }) => {
  await app.open('#example=missing-player&quiz');
  await app.button('Leave the quiz').click();
  await expect(app.verdict).toContainText('G does not fit');
  await expect(page).toHaveURL(/#example=missing-player&view=step$/);
  expect(await app.drafts()).toEqual([]);
});

test('Present shows the type, the assertions and the comments of a question', async ({ app }) => {
  await app.open('#example=missing-player&quiz&present');
  await expect(app.panel).toContainText('G = p!q.l; G');
  await app.open(
    `${linkTo({ text: `// Why?\n${mine}\nassert finally q finished`, view: 'step' })}&quiz&present`,
  );
  await expect(app.panel).toContainText(/Why\?[^]*assert finally q finished/);
});

test('a type alone has its graph, and the answer is to the question', async ({ app, page }) => {
  await app.open('#example=protocol-uninformed&view=graphs&quiz');
  await expect(page.getByRole('figure')).toHaveCount(1);
  await expect(app.verdict).toContainText('Is this protocol implementable?');
  await app.button('Reveal the verdicts').click();
  await expect(app.verdict).toContainText('Not implementable.');

  await app.open('#example=last-player-depth&quiz');
  await expect(app.verdict).toContainText('Is this type bounded');
  await expect(app.verdict).not.toContainText('implementable');
  await app.button('Reveal the verdicts').click();
  await expect(page.getByRole('table', { name: 'Depths' })).toBeVisible();
});

test('of several protocols, a shared quiz asks about the one that it reveals', async ({
  app,
  stranger,
}) => {
  await app.open(linkTo({ text: read('tests/cases/reports/wrong-main-first.scr') }));
  await expect(app.verdict).toContainText('about “Order”');
  await stranger.page.goto(await app.share('quiz'));
  await expect(stranger.panel).toContainText('Order = Guest → Cook');
  await stranger.button('Reveal the verdicts').click();
  await expect(stranger.verdict).toContainText('A role is left waiting.');
});
