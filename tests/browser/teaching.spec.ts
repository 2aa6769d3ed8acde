import { expect, linkTo, read, test } from './support/playground.ts';

const endless = 'P = q!a; P\nQ = p?a; Q\np[P] || q[Q]';

test('a quiz keeps its secret in every view until it is revealed', async ({ app, page }) => {
  const telling =
    /Locked|locked|never (sends|act)|for ever|behind a loop|Let \w+ move|No type|Not lock-free/;
  await app.open('#example=lock-behind-a-loop&quiz');
  await expect(app.panel).toContainText('r waits for p?c.');
  await app.button('Play a random run').click();
  await expect(app.panel).toContainText(/Step ([2-9]|\d{2,}) of/);
  for (const view of [
    'Overview',
    'Typing',
    'What if',
    'Step',
    'Runs',
    'Chart',
    'Graphs',
    'Export',
  ]) {
    await app.show(view);
    await app.settled();
    await expect(page.locator('#page'), view).not.toContainText(telling);
    await expect(app.button(/thousand/)).toHaveCount(0);
  }
  await expect(page).toHaveTitle('Racetrack');
  expect(page.url()).not.toContain('lock-behind');
  expect((await app.download(() => app.button('Save').click())).name).toBe('racetrack.session');
  expect(await app.drafts()).toEqual([]);

  await app.show('Step');
  await app.button('Reveal the verdicts').click();
  await expect(app.panel).toContainText('Locked. r can never act again.');
  await expect(page).toHaveTitle('A lock behind a loop · Racetrack');
});

test('a shared quiz opens on Step, at the start, without a name or hints', async ({
  app,
  stranger,
  page,
}) => {
  await app.open('#example=never-goes-yet-typed');
  await stranger.page.goto(await app.share('quiz'));
  expect(stranger.page.url()).not.toContain('example');
  await expect(stranger.editor).not.toContainText('//');

  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type('// Your turn.');
  await app.settled();
  await app.moves.first().click();
  await app.show('Graphs');
  await stranger.open(new URL(await app.share('quiz')).hash);
  await expect(stranger.page.getByRole('tab', { selected: true })).toHaveText('Step');
  await expect(stranger.panel).toContainText('Step 0 of 0');
  expect((await stranger.text()).match(/\/\/.*/g)).toEqual(['// Your turn.']);
});

test('a shared quiz is about the chosen constants and protocol', async ({ app, stranger }) => {
  await app.open(linkTo({ text: 'let n = 2\np[w(n)!a] || w(n)[p?a]', constants: { n: 3 } }));
  await stranger.open(new URL(await app.share('quiz')).hash);
  await expect(stranger.page.getByRole('spinbutton', { name: 'n =' })).toHaveValue('3');

  const text = `global protocol First(role A, role B) { early() from A to B; }
global protocol Second(role A, role B) { late() from A to B; }`;
  for (const [protocol, label] of [
    ['First', 'early'],
    ['Second', 'late'],
  ]) {
    await app.open(linkTo({ text, protocol }));
    await stranger.open(new URL(await app.share('quiz')).hash);
    await expect(stranger.moves.first()).toContainText(label);
  }
});

test('a type alone can be revealed', async ({ app, page }) => {
  await app.open(`${linkTo({ text: 'G = p!{q.a; q?p.a, q.b; G}', view: 'step' })}&quiz`);
  await app.settled();
  await expect(app.panel).not.toContainText('bounded');
  await app.button('Reveal the verdicts').click();
  await expect(page.getByRole('table', { name: 'Depths' })).toContainText('∞');
});

test('keys work wherever the focus is, and fast presses all count', async ({ app, page }) => {
  const counter = page.locator('.counter');
  await app.open(`${linkTo({ text: endless, view: 'step' })}&present`);
  await page.keyboard.type('1'.repeat(30));
  await expect(counter).toHaveText('Step 30 of 30');
  await expect(page.locator('.move .key').last()).toHaveAttribute('data-key', '2');

  let steps = 30;
  for (const focus of [
    () => page.locator('.chart').click(),
    () => app.show('Chart'),
    () => app.show('Graphs'),
    () => app.show('Overview'),
    () => page.getByRole('combobox', { name: 'Example' }).focus(),
    () => page.getByLabel('Steps taken').focus(),
  ]) {
    await focus();
    await app.settled();
    for (const key of ['1', '2', '1', 'ArrowLeft', 'ArrowLeft', 'ArrowRight', '1'])
      await page.keyboard.press(key);
    steps += 3;
    await expect(counter).toHaveText(`Step ${steps} of ${steps}`);
  }

  await app.show('Runs');
  await page.getByLabel('Seed').press('2');
  await expect(page.getByLabel('Seed')).toHaveValue(/^(12|21)$/);
});

test.describe('at 1280 by 720', () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test('present cuts nothing off on any example', async ({ app, page }) => {
    test.slow();
    const cutOff = () =>
      page.evaluate(() =>
        [...document.querySelectorAll('html, #panel, #panel .scroller')]
          .filter(
            (box) =>
              box.scrollWidth > box.clientWidth + 1 ||
              (box.scrollHeight > box.clientHeight + 1 && !box.matches('.chart')),
          )
          .map((box) => box.ariaLabel ?? box.tagName),
      );
    await app.open('#present');
    for (const { id } of JSON.parse(read('web/examples/index.json'))) {
      await app.choose(id);
      for (const keys of ['', '1211']) {
        await page.keyboard.type(keys);
        await app.settled();
        await expect.soft.poll(cutOff, { message: id, timeout: 3000 }).toEqual([]);
      }
    }
  });

  test('present enlarges graphs', async ({ app, page }) => {
    await app.open('#example=fake-race&view=graphs&present');
    const picture = page.getByRole('figure', { name: 'the process of r' }).getByRole('img');
    const width = async () => (await picture.boundingBox())!.width;
    await app.settled();
    const large = await width();
    await app.button('Editor').click();
    await expect.poll(width).toBeLessThan(large / 1.3);
  });
});

test('the page works in an iframe with the sandbox that the manual gives', async ({
  app,
  page,
}) => {
  const [, sandbox] = /sandbox="([^"]+)"/.exec(read('docs/playground.md'))!;
  await app.open();
  await page.setContent(
    `<iframe sandbox="${sandbox}" src="${app.url}index.html#example=ring&embed" width="1000" height="600"></iframe>`,
  );
  const frame = page.frameLocator('iframe');
  await expect(frame.getByRole('region', { name: 'Verdict' })).toContainText('Lock-free.');
  await frame.getByRole('button', { name: 'Save the chart' }).click();
  const saved = await app.download(() => frame.getByRole('button', { name: 'SVG' }).click());
  expect(saved.name).toBe('ring-chart.svg');
  const opening = page.context().waitForEvent('page');
  await frame.getByRole('link', { name: 'Open in Racetrack' }).click();
  await expect((await opening).getByRole('button', { name: 'Share' })).toBeVisible();
});
