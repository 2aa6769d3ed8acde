import fc from 'fast-check';
import { inflateSync } from 'node:zlib';
import { expect, linkTo, Playground, read, test } from './support/playground.ts';

const mine = 'p[q!mine] || q[p?mine]';
const other = 'a[b!other] || b[a?other]';

async function startWith(app: Playground, text: string) {
  await app.open();
  await app.paste(text);
  await expect(app.verdict).toContainText('Typed by');
}

test('a second tab, opened bare or by the link, does not paste over a draft', async ({ app }) => {
  await startWith(app, mine);
  const link = new URL(await app.share()).hash;
  await (await app.newTab()).paste(other);
  const third = await app.newTab(link);
  await third.paste('c[d!third]');
  await expect.poll(async () => (await third.drafts()).sort()).toEqual([other, 'c[d!third]', mine]);
});

test('a text that is replaced, emptied or left by New can be had back', async ({ app }) => {
  await startWith(app, mine);
  await app.open();
  await app.paste(other);
  await app.editor.press('ControlOrMeta+a');
  await app.editor.press('Delete');
  await app.page.keyboard.type('c[0]');
  await app.button('New').click();
  await expect(app.verdict).toContainText('No session yet.');
  await expect(app.editor).toBeFocused();
  expect(await app.drafts()).toEqual(['c[0]', other, mine]);
  await app.openDraft(mine);
  await expect(app.editor).toHaveText(mine);
});

test('spaces in 21 examples push no work out, nor stand before it', async ({ app }) => {
  await startWith(app, mine);
  for (const { id } of JSON.parse(read('web/examples/index.json')).slice(0, 21)) {
    await app.choose(id);
    await app.editor.press('Space');
  }
  expect((await app.drafts())[0]).toBe(mine);
  await expect((await app.newTab()).editor).toHaveText(mine);
});

test('opening a link changes no draft', async ({ app, page }) => {
  await startWith(app, mine);
  const link = new URL(await app.share()).hash;
  await page.getByLabel('No orphans').check();
  await app.button('p!q.mine').click();
  await app.expectMoves(['q?p.mine']);
  await page.goto('about:blank');

  const linked = await app.newTab(link);
  await expect(linked.panel).toContainText('Step 0 of 0');
  await linked.show('Runs');
  expect(await linked.drafts()).toEqual([mine]);
  await app.open();
  await expect(page.getByLabel('No orphans')).toBeChecked();
  await expect(app.panel).toContainText('Step 1 of 1');
});

test('a reload right after typing shows the newer text, in the same draft', async ({
  app,
  page,
}) => {
  await startWith(app, mine);
  await expect(page).toHaveURL(/#v=1/);
  await page.keyboard.type(' || r[0]');
  await page.reload();
  await expect(app.editor).toHaveText(`${mine} || r[0]`);
  await app.editor.press('End');
  await page.keyboard.type(' || s[0]');
  expect(await app.drafts()).toEqual([`${mine} || r[0] || s[0]`]);
});

test('a file is a draft, and Save keeps its name', async ({ app, page }) => {
  await app.open();
  await app.openFile('my shop.txt', Buffer.from(mine));
  await expect(app.editor).toHaveText(mine);
  await app.choose('ring');
  await page.reload();
  await app.openDraft('my shop.txt');
  expect((await app.download(() => app.button('Save').click())).name).toBe('my shop.txt');
  expect((await app.savePicture('the chart', 'SVG')).name).toBe('my shop-chart.svg');
});

test('a large file outlasts a reload, or the page says that it will not', async ({ app, page }) => {
  const padded = (lines: number) =>
    Buffer.from(`${mine}\n${`// ${'x'.repeat(96)}\n`.repeat(lines)}`);
  await startWith(app, other);
  await app.openFile('large.session', padded(5000));
  await expect(app.editor).toContainText(mine);
  await page.reload();
  await expect(app.editor).toContainText(mine);
  await expect(app.notices).toBeEmpty();

  await app.openFile('huge.session', padded(60_000));
  await expect(app.notices).toContainText('huge.session lasts only while this page is open');
  await page.reload();
  await expect(app.notices).toContainText('huge.session was too large');
  await expect(app.verdict).toContainText('No session yet.');
});

test('Back and Forward go through the texts', async ({ app, page }) => {
  await app.open();
  const first = await app.text();
  await page.goto(`${app.url}#example=ring`);
  await expect(app.editor).toContainText('token');
  await page.goBack();
  await expect.poll(app.text).toBe(first);

  await app.paste(mine);
  await app.choose('ring');
  await page.goBack();
  await expect(app.editor).toHaveText(mine);
  await page.goForward();
  await expect(app.editor).toContainText('token');
  await page.reload();
  await expect(app.editor).toContainText('token');
  await page.goBack();
  await expect(app.editor).toHaveText(mine);
});

test('Ctrl+Z undoes what a button did to the text, wherever the focus is', async ({
  app,
  page,
}) => {
  await app.open();
  for (const [text, button] of [
    ['p[ q!a ]||q[p?a]', 'Format'],
    ['p[q!a.q!b] || q[p?a; p?b]', /^Fix:/],
    [mine, 'Put it in the editor'],
  ] as const) {
    await app.paste(text);
    await app.settled();
    await app.button(button).click();
    await expect.poll(app.text).not.toBe(text);
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(app.text).toBe(text);
  }
});

test('a Format that changes nothing keeps the trace', async ({ app }) => {
  await app.open(linkTo({ text: `${mine}\n`, trace: ['p!q.mine'], view: 'step' }));
  await app.expectMoves(['q?p.mine']);
  await app.button('Format').click();
  // The step is answered by the same worker, after the Format.
  await app.button('q?p.mine').click();
  await expect(app.panel).toContainText('Step 2 of 2');
});

test('Format leaves a comment with its branch', async ({ app }) => {
  await app.open(linkTo({ text: 'P=q!a;P // again\n(+)q!b // done\np[P]' }));
  await app.settled();
  await app.button('Format').click();
  await expect.poll(app.text).toMatch(/q!a; P +\/\/ again\n.*q!b +\/\/ done/);
});

test('steps made by hand can be had back after runs and a reload', async ({ app, page }) => {
  await app.open('#example=dangerous-race');
  await app.button('p!s.a').click();
  await app.button('s?p.a').click();
  await app.show('Runs');
  await expect(app.panel).toContainText('other steps than the run of seed 1');
  await app.button('Play').click();
  await page.getByLabel('Seed').fill('3');
  await expect(app.panel).toContainText('Step 8 of 8');
  await page.reload();
  await page.getByLabel('Seed').fill('4');
  await app.button('Back to my 2 steps').click();
  await app.show('Step');
  await app.expectMoves(['p!t.a', 's!r.c']);
});

test('the list tells drafts apart, with a time, and deletes one for good or not', async ({
  app,
  page,
}) => {
  const start = 'the_same[0] || long_opening[0] || of_these[0] || two_texts[0] ||\n';
  await startWith(app, start + mine);
  await app.paste(start + other);
  await app.button('Drafts').click();
  const entries = page.locator('.draft');
  await expect(entries).toHaveText([/other.*Open now.*\d\d:\d\d:\d\d/, /mine.*\d\d:\d\d:\d\d/]);
  await app.button(/^Delete.*mine/).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await app.button(/^Delete.*other/).click();
  await expect(entries).toHaveCount(1);
  await page.reload();
  await app.openDraft('the_same');
  await expect.poll(app.text).toBe(start + mine);
});

test('links and drafts that the release made open as they were', async ({
  app,
  stranger,
  page,
}) => {
  const titles = { 'what-if': 'What if' };
  async function expectShown(opened: Playground, work) {
    await expect.poll(opened.text).toBe(work.text);
    await expect(opened.panel).toHaveAccessibleName(
      new RegExp(titles[work.view] ?? work.view, 'i'),
    );
    for (const [name, checked] of [
      ['Stable races', work.races === 'stable'],
      ['No orphans', work.noOrphans],
    ])
      expect(
        await opened.page.locator('label', { hasText: name }).locator('input').isChecked(),
      ).toBe(checked);
    if (work.trace.length > 0)
      await expect(opened.panel).toContainText(`Step ${work.at} of ${work.trace.length}`);
    if (work.view === 'runs')
      await expect(opened.page.getByLabel('Seed')).toHaveValue(`${work.seed}`);
    if (work.view === 'what-if') await expect(opened.page.getByLabel('Drop players')).toBeChecked();
  }
  for (const link of read('tests/web/fixtures/release-links.txt').trim().split('\n')) {
    const packed = Buffer.from(/z=([\w-]+)/.exec(link)![1], 'base64url');
    await stranger.open(link);
    if (link.endsWith('&present')) await stranger.button('Editor').click();
    await expectShown(stranger, JSON.parse(String(inflateSync(packed))));
  }

  const drafts = read('tests/web/fixtures/release-drafts.json');
  await app.open();
  await page.evaluate((list) => localStorage.setItem('racetrack.drafts.1', list), drafts);
  await app.open();
  for (const [i, work] of JSON.parse(drafts).entries()) {
    if (i > 0) await app.openDraft(work.text.replace('// ', '').slice(0, 10));
    await expectShown(app, work);
  }
  expect(await page.evaluate(() => localStorage.getItem('racetrack.drafts.1'))).toBe(drafts);
});

// tests/web/drafts.test.ts tries many more walks, without a browser.
test('random edits, links, examples, reloads and Back in two tabs lose no text', async ({
  app,
}) => {
  const kinds = ['type', 'paste', 'empty', 'link', 'example', 'reload', 'back', 'reopen'];
  const actions = fc.sample(fc.tuple(fc.nat(1), fc.constantFrom(...kinds)), {
    seed: 1,
    numRuns: 40,
  });
  await app.open();
  const tabs = [app, await app.newTab()];
  const earlier: string[][] = [[], []];
  const owed = new Set<string>();
  const isOurs = (text: string) => /^\w\[q!t\d+\]/.test(text);
  for (const [n, [who, kind]] of actions.entries()) {
    const [tab, fresh] = [tabs[who], `p[q!t${n}] || q[p?t${n}]`];
    const before = await tab.text();
    await tab.page.bringToFront();
    if (kind === 'type' && isOurs(before)) {
      await tab.editor.press('ControlOrMeta+End');
      await tab.page.keyboard.type('x');
      owed.delete(before);
    } else if (kind === 'paste') await tab.paste(fresh);
    else if (kind === 'empty') await tab.editor.clear();
    else if (kind === 'link') {
      await tab.page.goto(tab.url + linkTo({ text: fresh }));
      await expect(tab.editor).toHaveText(fresh);
      earlier[who].push(before);
    } else if (kind === 'example') {
      await tab.choose(n % 2 ? 'ring' : 'oauth');
      earlier[who].push(before);
    } else if (kind === 'reload') {
      await tab.page.reload();
      await expect.poll(tab.text).toBe(before);
    } else if (kind === 'back' && earlier[who].length > 0) {
      await tab.page.goBack();
      await expect.poll(tab.text).toBe(earlier[who].pop());
    } else if (kind === 'reopen') {
      await tab.open();
      earlier[who] = [];
    }
    const after = await tab.text();
    if (isOurs(after)) owed.add(after);
  }
  for (const tab of tabs) await tab.page.goto('about:blank');
  await app.open();
  await app.button('Drafts').click();
  for (const more of await app.button(/^Show more/).all()) await more.click();
  expect(owed.size).toBeGreaterThan(5);
  expect(await app.page.locator('.draft code').allTextContents()).toEqual(
    expect.arrayContaining([...owed]),
  );
});
