import { expect, read, test } from './support/playground.ts';

test('a first visit shows the verdicts, the type, the moves and a chart to play', async ({
  app,
  page,
}) => {
  await app.open();
  await expect(app.editor).toContainText("p[r!l] || q[r!l'] || r[p?l; q?l' + q?l'; p?l]");
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  await app.expectMoves(['p!r.l', "q!r.l'"]);
  const [type, chart] = ['The inferred type', 'Message sequence chart'].map((name) =>
    page.getByRole('group', { name }),
  );
  for (const part of [app.verdict, type, app.moves.last(), chart, app.button('Play a random run')])
    await expect(part).toBeInViewport({ ratio: 1 });
  await app.button('Play a random run').click();
  await expect(chart.getByRole('img')).toHaveAccessibleName('4 steps, 0 messages in flight');
  await app.button('Play another run').click();
  await expect(app.panel).toContainText('The run of seed 2 ends after 4 steps.');

  await app.button('Put it in the editor').click();
  await expect(app.editor).toContainText('G |- p[r!l]');
  await expect(app.verdict).toContainText('The given type fits.');
  await app.expectMoves(['p!r.l', "q!r.l'"]);
});

test('type a session, step, undo, run and share', async ({ app, stranger, page }) => {
  await app.open();
  await app.editor.press('ControlOrMeta+a');
  await page.keyboard.type('p!q.a; q?p.a |- p[q!a] || q[p?a');
  await expect(app.verdict).toContainText('The text has 1 error.');
  await expect(page.locator('.cm-lintRange-error, .cm-lintPoint-error')).toBeAttached();
  await page.keyboard.type(']');
  await expect(app.verdict).toContainText('The given type fits.');

  await app.show('Step');
  await expect(page.getByRole('row').last()).toHaveText(/p!q\.a\s*\[Send\]\s*yes\s*\[Top-Out\]/);
  await app.button('p!q.a').click();
  await app.expectMoves(['q?p.a']);
  await app.button('Undo').click();
  await app.expectMoves(['p!q.a']);
  await app.button('Let q move').click();
  await expect(app.panel).toContainText('Everybody has finished');

  await app.show('Runs');
  await page.getByLabel('Seed').fill('42');
  await app.button('Play').click();
  await expect(app.panel.getByRole('status')).toContainText('finish');

  await stranger.page.goto(await app.share());
  await expect(stranger.editor).toHaveText('p!q.a; q?p.a |- p[q!a] || q[p?a]');
  await expect(stranger.page.getByLabel('Seed')).toHaveValue('42');
});

test('research: from a pasted page to a shared counterexample', async ({ app, stranger, page }) => {
  await app.open();
  await app.paste(read('tests/cases/pasted/with-prose.session'));
  await expect(app.verdict).toContainText('The text has 1 error.');
  await app.button(/^Fix:/).click();
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  await app.button('Derivation').click();
  const tree = page.getByRole('group', { name: 'Proof tree' });
  await expect(tree.locator('.rule')).toHaveText(['[In]', '[In]', '[In]', '[Out]', '[Out]']);
  await expect(tree.getByText('as (0)')).toHaveCount(2);

  await app.paste((await app.text()).replace(';R+q?ℓ', ';R+q?m'));
  await expect(app.verdict).toContainText('G does not fit');
  await expect(app.panel).toContainText('Premise “branches” fails.');
  await expect(page.locator('.culprit').first()).toBeVisible();
  await app.button('Show me').first().click();
  await expect(app.panel).toContainText('Step 2 of 2');
  const disagreement = /cannot\s*r\?q\.l′\s*\[Top-In\]/;
  await expect(app.panel).toContainText(disagreement);

  await stranger.page.goto(await app.share());
  await expect(stranger.page.getByRole('tab', { selected: true })).toHaveText('Step');
  await expect(stranger.panel).toContainText('Step 2 of 2');
  await expect(stranger.panel).toContainText(disagreement);
  expect(await stranger.text()).toBe(await app.text());
});

test('teaching: the dangerous race, by keyboard alone', async ({ app, page }) => {
  const press = async (name: string, key = 'Tab') => {
    await app.tabTo(app.button(name), key);
    await page.keyboard.press('Enter');
  };
  let step = 0;
  const take = async (...moves: string[]) => {
    for (const move of moves) {
      await expect(app.button(move)).toBeVisible();
      const enabled = await app.moves.evaluateAll((all) => all.map((m) => m.ariaLabel));
      await page.keyboard.press(String(enabled.indexOf(move) + 1));
      await expect(app.panel).toContainText(`Step ${++step} of`);
      await expect(app.button(move)).toBeHidden();
    }
  };

  await app.open('#example=dangerous-race&present');
  await expect(app.editor).toBeHidden();
  await press('p!s.b');
  step++;
  await take('p!t.b', 's?p.b', 's!r.c', 't?p.b', 't!r.e');
  await expect(app.panel.getByText('race', { exact: true })).toBeVisible();
  await take('r?s.c', 'r?t.e');
  await expect(app.panel).toContainText('Locked. r can never act again.');

  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('ArrowLeft');
  step -= 2;
  await app.expectMoves(['r?s.c', 'r?t.e']);
  await take('r?t.e', 'r?s.c');
  await expect(app.panel).toContainText('Everybody has finished, and the queue is empty.');

  await app.tabTo(page.getByRole('tab', { name: 'Step' }), 'Shift+Tab');
  await page.keyboard.press('ArrowRight');
  await press('Play a thousand runs');
  await expect(app.panel).toContainText('evidence, not proof');
  await press('Open a locked run');
  await expect(app.panel).toContainText('Locked. r can never act again.');
  await press('Save the chart');
  const { name, bytes } = await app.download(() => press('SVG'));
  expect(name).toBe('dangerous-race-chart.svg');
  expect(String(bytes)).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  expect(String(bytes).match(/class="delivered"/g)).toHaveLength(4);
  expect(String(bytes)).not.toContain('var(');
});

test('review: every claim agrees, and dropping inactive goes wrong', async ({ app, page }) => {
  const index = JSON.parse(read('web/examples/index.json'));
  await app.open('#example=confluent-race&view=examples');
  await app.button('Check all').click();
  await expect(app.panel).toContainText(
    new RegExp(`All \\d+ claims about ${index.length} examples agree`),
  );
  const ofPaper = page.getByRole('table', { name: 'From the paper', exact: true });
  await expect(ofPaper.getByRole('cell', { name: 'yes', exact: true })).toHaveCount(
    index.filter(({ group }) => group === 'paper').length,
  );
  await expect(ofPaper.getByRole('row').nth(1)).toContainText(
    /Example 1\.1.*has a global type.*a type exists/,
  );

  await app.show('What if');
  await page.getByLabel('Drop inactive').check();
  await app.button('An awakened branch').click();
  const experiment = page.getByRole('region', { name: 'Experiment' });
  await expect(experiment).toContainText('not a typing');
  await expect(experiment).toContainText('Lock-freedom fails.');
  await expect(app.verdict).toContainText('G does not fit, and no type exists.');
  await app.button('Show me').click();
  await expect(app.panel).toContainText('Locked. r can never act again.');
});
