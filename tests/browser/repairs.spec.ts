import { audit, inBothLooks } from './support/audit.ts';
import { expect, linkTo, read, test } from './support/playground.ts';

const deadlock = 'p[q?b; q!a] || q[p?a; p!b]';
const onOverview = (text: string, more = {}) => linkTo({ text, view: 'overview', ...more });
const repairs = (page) => page.getByRole('region', { name: 'Repairs' });
const offers = (page) => page.locator('.repair:visible');

test('a lock offers its repairs, a click makes one, and Undo takes it back', async ({
  app,
  page,
}) => {
  await app.open(onOverview(deadlock));
  await expect(offers(page)).toHaveCount(2);
  await app.button('3 more').click();
  await expect(offers(page)).toHaveCount(5);
  await expect(offers(page).first().locator('del, ins')).toHaveText(['q?b; q!a', 'q!a; q?b']);
  await offers(page).first().click();
  await expect(app.verdict).toContainText('Lock-free.');
  expect(await app.text()).toBe('p[q!a; q?b] || q[p?a; p!b]');
  await expect(repairs(page)).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(app.verdict).toContainText('Not lock-free.');
  expect(await app.text()).toBe(deadlock);
});

test('so do a failing assertion and an unread message', async ({ app, page }) => {
  for (const [text, mended] of [
    ['p[q!a; q!a] || q[Q]\nQ = p??a; Q\nassert never count(p!q.a) > 1', 'its assertion holds'],
    ['p[q!a; q!b] || q[p?a]', 'Typed by'],
  ]) {
    await app.open(onOverview(text));
    await offers(page).first().click();
    await expect(app.verdict).toContainText(mended);
  }
});

inBothLooks(() =>
  test('the verdict does not wait for repairs, and nothing moves when they come', async ({
    app,
    page,
  }) => {
    await page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message) {
        // The first module passes the request on to the whole one.
        const again = message.text === document.body.dataset.held;
        if (message.command !== 'repair' || again) return post.call(this, message);
        addEventListener('release', () => post.call(this, message), { once: true });
        document.body.dataset.held = message.text;
      };
    });
    const release = async (text: string) => {
      await expect(page.locator('body')).toHaveAttribute('data-held', text);
      await app.settled();
      const before = await app.button(/Play/).boundingBox();
      await page.evaluate(() => dispatchEvent(new Event('release')));
      await expect(offers(page)).toHaveCount(2);
      expect(await app.button(/Play/).boundingBox()).toEqual(before);
    };
    await app.open(onOverview(deadlock));
    await expect(app.verdict).toContainText('Not lock-free.');
    await release(deadlock);
    await audit(page, 'Repairs');

    const next = deadlock.replaceAll('b', 'c');
    await app.paste(next);
    await expect(offers(page)).toHaveCount(0);
    await release(next);
    await expect(offers(page).first()).toContainText('q?c');
  }),
);

test('a quiz and an exercise hide them, and the paper’s examples fold them away', async ({
  app,
  page,
}) => {
  await app.open(`${onOverview(deadlock)}&quiz`);
  await app.button('Reveal the verdicts').click();
  await expect(app.panel).toContainText('Why no type exists');
  await expect(repairs(page)).toHaveCount(0);

  await app.open(onOverview('p[P] || q[p?a; p!b]\nP = q?b; q!a', { locked: '1' }));
  await expect(app.verdict).toContainText('Not lock-free.');
  await expect(repairs(page)).toHaveCount(0);

  const { id } = JSON.parse(read('web/examples/index.json')).find(
    ({ group, expect }) => group === 'paper' && expect.verify === 'locked',
  );
  await app.open(`#example=${id}`);
  await expect(app.verdict).toContainText('Not lock-free.');
  await expect(repairs(page)).toHaveCount(0);
  await app.show('Typing');
  await app.settled();
  await expect(repairs(page)).toHaveCount(0);
  await app.unfold('what would mend it');
  await expect(offers(page).first()).toBeVisible();
});
