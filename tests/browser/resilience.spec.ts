import { expect, linkTo, read, test } from './support/playground.ts';

const draft = 'me[you!draft] || you[me?draft]';

test('a bad link gives a plain message, and the draft survives', async ({ app }) => {
  await app.open();
  await app.paste(draft);
  await expect(app.verdict).toContainText('Typed by');
  for (const [link, message] of [
    [linkTo({ text: 'p[q!a] || q[p?a]' }).slice(0, -5), 'cut short or damaged'],
    [linkTo({ text: ' '.repeat(17 * 2 ** 20) }), 'unpacks to more than 16 MiB'],
    ['#v=2&z=AAAA', 'made by a newer Racetrack'],
    ['#example=none-such', 'an example that this release does not have'],
  ]) {
    await app.open(link);
    await expect(app.notices).toContainText(message);
    await expect(app.editor).toHaveText(draft);
  }
});

test('a draft outlives an example, a link, and edits to both', async ({ app, page }) => {
  await app.open();
  await app.paste(draft);
  await app.choose('fake-race');
  await app.button('Back to my draft').click();
  await expect(app.editor).toHaveText(draft);

  await page.goto(app.url + linkTo({ text: 'p[q!linked]' }));
  await expect(app.editor).toHaveText('p[q!linked]');
  await app.paste('p[q!edited]');
  await app.open();
  await expect(app.editor).toHaveText('p[q!edited]');
  await app.openDraft(draft);
  await expect(app.editor).toHaveText(draft);
});

test('the address follows the page, so a reload comes back to it', async ({ app, page }) => {
  await app.open();
  await app.choose('fake-race');
  await app.show('Step');
  await expect(page).toHaveURL(/#example=fake-race&view=step$/);
  await app.button('q!p.a').click();
  await expect(page).toHaveURL(/#v=1&z=/);
  await page.reload();
  await expect(app.panel).toContainText('Step 1 of 1');
});

test('a link and a draft of the first format open as they were', async ({
  app,
  stranger,
  page,
}) => {
  const drafts = read('tests/web/fixtures/drafts-1.json');
  await page.addInitScript((stored) => {
    if (location.protocol === 'http:') localStorage.setItem('racetrack.drafts.1', stored);
  }, drafts);
  await app.open();
  await stranger.open(read('tests/web/fixtures/link-1.txt').trim());
  for (const opened of [app, stranger]) {
    expect(await opened.text()).toBe(JSON.parse(drafts)[0].text);
    await expect(opened.verdict).toContainText(/Typed by G\..*stable races and no orphans/);
    await expect(opened.panel).toContainText('Step 2 of 3');
    await opened.expectMoves(['q!p.b']);
  }
});

test('with storage blocked the page says so, and keeps the draft while it is open', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied', 'SecurityError');
      },
    });
  });
  await app.open();
  await app.paste(draft);
  await expect(app.verdict).toContainText('Typed by');
  await expect(app.notices).toContainText('storage is blocked');
  await app.choose('fake-race');
  await app.button('Back to my draft').click();
  await expect(app.editor).toHaveText(draft);
});

test('a trapped worker gives a plain message, and the next edit works', async ({ app, page }) => {
  await app.open();
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  // Every request and answer passes through JSON. A worker that has met the draft traps for good.
  for (const worker of page.workers()) {
    await worker.evaluate((poison) => {
      const { stringify, parse } = JSON;
      let trapped = false;
      JSON.stringify = (request, replacer: any) => {
        trapped ||= request.text === poison;
        return stringify(request, replacer);
      };
      JSON.parse = (answer) => {
        if (trapped) throw new WebAssembly.RuntimeError('unreachable');
        return parse(answer);
      };
    }, draft);
  }
  await app.paste(draft);
  await expect(app.verdict).toContainText(
    'The checker stopped (RuntimeError: unreachable). This is a bug in Racetrack.',
  );
  await expect(app.editor).toHaveText(draft);
  await app.editor.press('Space');
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
});

test('a text that crashed the page is not opened again unasked', async ({ app, page }) => {
  await app.open();
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  await expect(app.button(/^confluent race/)).toBeVisible();
  // A crash runs no more of the page's code: no answer comes, and neither does `pagehide`.
  await page.evaluate(() => {
    Worker.prototype.postMessage = () => {
      Storage.prototype.removeItem = () => {};
      document.title = 'crashed';
    };
  });
  await app.paste(draft);
  await expect(page).toHaveTitle('crashed');

  // As long as this tab is there, another takes it to be at work.
  const other = await app.newTab();
  await expect(other.editor).toHaveText(draft);
  await other.page.goto('about:blank');
  await page.evaluate(() => (document.title = ''));
  await app.editor.press('Space');
  await expect(page).toHaveTitle('crashed');

  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await expect(app.notices).toContainText('The page stopped while it was checking');
    await expect(app.verdict).toContainText('Lock-free.');
  }
  await expect(app.editor).not.toContainText(draft);
  await app.button('Open it anyway').click();
  await expect(app.editor).toHaveText(draft);
  await expect(app.verdict).toContainText('Typed by');
});
