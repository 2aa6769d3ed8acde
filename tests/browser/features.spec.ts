import { pathToFileURL } from 'node:url';
import { expect, linkTo, Playground, test } from './support/playground.ts';
import { root } from './support/site.ts';

test('the outcomes of typing are told apart', async ({ app, page }) => {
  await app.open('#example=missing-player&view=typing');
  await expect(app.verdict).toContainText('G does not fit, but another type does.');
  await app.button('Use this type instead').click();
  await expect(app.verdict).toContainText('The given type fits.');

  await app.choose('shared-server');
  await expect(app.verdict).toContainText(/Typable with fair types\..*Lock-free\./);
  await expect(app.panel).toContainText('Lock-free, yet without a type');

  await app.choose('dangerous-race');
  await expect(app.verdict).toContainText(/No type exists\..*Not lock-free\./);
  await app.button('Show me').first().click();
  await expect(app.panel).toContainText('r can never act again.');

  await app.choose('awakened-branch');
  await app.show('Typing');
  await expect(app.panel).toContainText('Premise “inactive” fails.');
  await expect(page.locator('.culprit', { hasText: "q!r.l'" }).first()).toBeVisible();

  await app.paste('G = p!{q.a; q?p.a, q.b; G}');
  await expect(app.verdict).toContainText('Not implementable.');
  await expect(page.getByRole('table', { name: 'Depths' })).toContainText('G1∞');
});

test('the switches change the verdict and travel in links', async ({ app, stranger, page }) => {
  await app.open();
  await app.paste(`C = s!req; (w1?reply; C + w2?reply; C)
S = c?req; (w1!work; w2!skip; S (+) w2!work; w1!skip; S)
W = s?work; c!reply; W + s?skip; W
c[C] || s[S] || w1[W] || w2[W]`);
  await expect(app.verdict).toContainText('Typable with stable races.');
  await app.button('Switch on stable races').click();
  await page.getByLabel('No orphans').check();
  await stranger.page.goto(await app.share());
  await expect(stranger.verdict).toContainText(
    /Typed by G\..*Switched on.*stable races and no orphans/,
  );

  await app.paste('R = q!a; R\nQ = r?a; Q\np[q!x] || q[Q] || r[R]');
  await expect(app.verdict).toContainText(
    /A message can be left unread\..*Lock-free, but a message stays unread\./,
  );
});

test('files of KMC and mpstk are read, and become native text at a click', async ({ app }) => {
  await app.open();
  for (const foreign of [
    'A: rec x . B!a; B?b; x\nB: rec x . A?a; A!b; x',
    's[A]: B⊕a.end,\ns[B]: A&a.end',
  ]) {
    await app.paste(foreign);
    await expect(app.verdict).toContainText('Typed by');
    await app.button('Convert to Racetrack’s syntax').click();
    await expect(app.editor).toContainText(/A\[.*\] \|\| B\[/);
    await expect(app.verdict).toContainText('Typed by');
  }
});

test('each export can be copied and downloaded', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open('#example=fake-race&view=export');
  for (const [format, extension, content] of [
    ['LaTeX', 'tex', '\\vdash'],
    ['DOT', 'dot', 'digraph'],
    ['KMC', 'fsa', '.state graph'],
    ['Promela', 'pml', 'proctype'],
    ['Racetrack', 'session', 'G |- p['],
  ]) {
    await page.getByRole('radio', { name: new RegExp(`^${format}`) }).check();
    const { name, bytes } = await app.download(() => app.button('Download').click());
    expect(name).toBe(`fake-race.${extension}`);
    expect(String(bytes)).toContain(content);
    await app.button(/^Cop(y|ied)$/).click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toBe(String(bytes));
  }
});

test('files are opened, dropped, formatted, saved and refused', async ({ app }) => {
  const offer = (buffer: Buffer) => app.openFile('a.session', buffer);
  const drop = (text: string, times = 1) =>
    app.editor.evaluate(
      (editor, file) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([file.text.repeat(file.times)], 'b.session'));
        editor.dispatchEvent(
          new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
        );
      },
      { text, times },
    );
  await app.open();
  await offer(Buffer.from('\uFEFF// note\r\n\r\np⟦q!é⟧∥q⟦p?é⟧\r\n', 'utf16le'));
  await expect(app.verdict).toContainText('Typed by');
  await app.button('Format').click();
  await expect(app.editor).toContainText('p[q!é] || q[p?é]');
  const saved = await app.download(() => app.button('Save').click());
  expect(saved.bytes.toString('utf16le')).toBe(
    `\uFEFF${await app.text()}`.replaceAll('\n', '\r\n'),
  );

  await offer(Buffer.from([0x89, 0x50, 0xff]));
  await expect(app.notices).toContainText('it is not text');
  await drop(' ', 16 * 2 ** 20 + 1);
  await expect(app.notices).toContainText('larger than the limit of 16 MiB');
  await expect(app.editor).toContainText('p[q!é] || q[p?é]');

  await drop('a[b!dropped]');
  await expect(app.editor).toHaveText('a[b!dropped]');
});

test('graphs mark the current node, zoom, and save as pictures', async ({ app, page }) => {
  await app.open(
    linkTo({ text: 'P = q!a; q!b; P\np[P] || q[p?a]', trace: ['p!q.a'], view: 'graphs' }),
  );
  const figure = page.getByRole('figure', { name: 'the process of p' });
  await expect(figure.locator('.current')).toHaveText('');
  await app.button('Undo').click();
  await expect(figure.locator('.current')).toHaveText('P');
  const before = (await figure.getByRole('img').boundingBox())!;
  await app.button('Zoom in on the process of p').click();
  await expect
    .poll(async () => (await figure.getByRole('img').boundingBox())!.width)
    .toBeGreaterThan(before.width);
  const { bytes } = await app.savePicture('the process of p', 'PNG');
  expect(String(bytes.subarray(1, 4))).toBe('PNG');
});

test('a quiz hides the verdicts until asked, and an embedded page is compact', async ({
  app,
  page,
}) => {
  await app.open('#example=dangerous-race&quiz&embed');
  await app.expectMoves(['p!s.a', 'p!s.b']);
  await app.show('Typing');
  await expect(page.locator('body')).not.toContainText(/No type|Not lock-free/);
  await expect(page.locator('.culprit')).toHaveCount(0);
  await expect(app.button('Share')).toBeHidden();
  await expect(page.getByRole('link', { name: 'Open in Racetrack' })).toHaveAttribute(
    'href',
    /#v=1&z=[\w-]+&quiz$/,
  );
  await app.button('Reveal the verdicts').click();
  await expect(app.verdict).toContainText(/No type exists\..*Not lock-free\./);
});

test('markup in a text or a link stays text', async ({ app, page }) => {
  const markup = '<img/src=x>';
  await app.open(linkTo({ text: `// ${markup}\np[q!a]`, trace: [`p!q.${markup}`], view: 'runs' }));
  await expect(app.button('Start again')).toBeVisible();
  await expect(page.locator('main img')).toHaveCount(0);
  await app.openFile(markup, Buffer.from(`// ${markup}\np[q!b]`));
  await app.button('Drafts').click();
  await expect(page.locator('.draft b')).toHaveText([`${markup} (2)`, markup]);
  await expect(page.locator('main img')).toHaveCount(0);
});

test('the single file gives no link with its own path', async ({ page, context }) => {
  const disk = new Playground(page, pathToFileURL(`${root}build/racetrack.html`).href);
  await disk.open('#example=fake-race');
  expect(await disk.share()).toBe('#example=fake-race');
  await disk.button('Share').click();
  await page.getByRole('checkbox', { name: 'embed' }).check();
  await expect(page.getByRole('textbox', { name: 'HTML' })).toHaveValue(
    / src="racetrack\.html#example=/,
  );

  await disk.open('#example=fake-race&embed');
  await expect(disk.button('Open in Racetrack')).toBeVisible();
  const links = await page.locator('a').evaluateAll((all) => all.map((link) => link.href));
  expect(links.filter((link) => link.startsWith('file:'))).toEqual([]);
  const [whole] = await Promise.all([
    context.waitForEvent('page'),
    disk.button('Open in Racetrack').click(),
  ]);
  await expect(whole.getByRole('button', { name: 'Share' })).toBeVisible();
});

test('the single file is offered by the site, and works from disk offline', async ({
  app,
  page,
  context,
}) => {
  await app.open('#example=fake-race&view=help');
  await app.unfold('offline use');
  const offered = await app.download(() => page.getByRole('link', { name: 'one file' }).click());
  expect(offered.name).toBe('racetrack.html');

  await context.setOffline(true);
  const url = pathToFileURL(`${root}build/racetrack.html`).href;
  const fetched: string[] = [];
  context.on(
    'request',
    (request) => /^(blob|data):/.test(request.url()) || fetched.push(request.url()),
  );
  const disk = new Playground(page, url);
  await disk.open();
  await expect(disk.verdict).toContainText(/Typed by G\..*Lock-free\./);
  await disk.choose('dangerous-race');
  await disk.show('Step');
  await disk.button('p!s.b').click();
  await disk.expectMoves(['p!t.b', 's?p.b']);
  const picture = await disk.savePicture('the chart', 'PNG');
  expect(String(picture.bytes.subarray(1, 4))).toBe('PNG');
  await disk.show('Runs');
  await disk.button('Play a thousand runs').click();
  await expect(disk.button('Open a locked run')).toBeVisible();
  await disk.show('Graphs');
  await expect(page.getByRole('figure')).toHaveCount(4);
  await disk.show('Export');
  await page.getByRole('radio', { name: 'Promela' }).check();
  expect(String((await disk.download(() => disk.button('Download').click())).bytes)).toContain(
    'proctype',
  );
  expect(fetched).toEqual([url]);
});
