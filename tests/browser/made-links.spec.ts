// Opens what `racetrack link` prints. tests/node/links.test.ts holds the command line to the same links.
import { printed } from './support/library.ts';
import { expect, test } from './support/playground.ts';

const text = '// Für 中文\nlet n = 1\nhub[for i in 1..n: w(i)!job] || for i in 1..n: w(i)[hub?job]';
const link = (options: object) => printed({ command: 'link', text, ...options });

test('a link has the text, the switches, the values, the trace and the view', async ({
  app,
  page,
}) => {
  const switches = { races: 'stable', noOrphans: true, fair: true, arrows: true };
  const trace = 'hub!w1.job hub!w2.job w2?hub.job';
  await page.goto(await link({ url: app.url, ...switches, set: { n: 3 }, trace, view: 'chart' }));
  await expect(app.panel.getByRole('img')).toHaveAccessibleName('3 steps, 1 message in flight');
  await expect(app.panel).toHaveAccessibleName('Chart');
  await app.expectMoves(['hub!w3.job', 'w1?hub.job']);
  expect(await app.text()).toBe(text);
  for (const name of ['Stable races', 'No orphans', 'Fair types', 'Arrows'])
    await expect(page.getByRole('checkbox', { name })).toBeChecked();
});

test('a link has the seed, and the flags of a course', async ({ app, page }) => {
  await app.open(await link({ seed: 77 }));
  await expect(page.getByRole('spinbutton', { name: 'Seed' })).toHaveValue('77');
  await app.open(await link({ embed: true, quiz: true }));
  await expect(page.locator('.app.embed.quiz')).toBeVisible();
  await expect(app.verdict).toContainText('Is it typed?');
  await app.open(await link({ present: true }));
  await app.expectMoves(['hub!w1.job']);
  await expect(app.editor).toBeHidden();
});

test('an exercise with no answer yet has a link', async ({ app }) => {
  const exercise = 'S = c?get; c!item\nc[C] || s[S]\n';
  for (const given of [
    { text: exercise, locked: '1-2' },
    { text: '', other: exercise },
  ]) {
    await app.open(await link({ ...given, paper: true }));
    await expect(app.verdict).toContainText('No answer yet.');
    expect((await app.text()).trim()).toBe(exercise.trim());
  }
});
