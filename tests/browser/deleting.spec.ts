import { expect, linkTo, Playground, test } from './support/playground.ts';

const mine = 'p[q!mine] || q[p?mine]';
const other = 'a[b!other] || b[a?other]';

async function deleteMine(app: Playground) {
  await app.button('Drafts').click();
  await app.page
    .locator('.draft', { hasText: mine })
    .getByRole('button', { name: /^Delete/ })
    .click();
  await app.button('Close').click();
}

async function expectGone(app: Playground) {
  await app.show('Runs');
  expect(await app.drafts()).not.toContain(mine);
  await app.page.reload();
  expect(await app.drafts()).not.toContain(mine);
}

const ways: Record<string, (app: Playground) => Promise<unknown>> = {
  'its file is opened again': (app) => app.openFile('mine.session', Buffer.from(mine)),
  'its link is followed': (app) => app.page.goto(app.url + linkTo({ text: mine, seed: 2 })),
  async 'a paste over it is undone'(app) {
    await app.paste(other);
    await app.editor.press('ControlOrMeta+z');
  },
};

for (const [way, go] of Object.entries(ways)) {
  test(`a draft can be deleted after ${way}`, async ({ app }) => {
    await app.open();
    await app.openFile('mine.session', Buffer.from(mine));
    await expect(app.editor).toHaveText(mine);
    await go(app);
    await app.settled();
    await deleteMine(app);
    await expectGone(app);
  });
}

test('neither another tab, Back nor Undo stores a deleted draft, but an edit does', async ({
  app,
  page,
}) => {
  await app.open();
  await app.paste(mine);
  await expect(page).toHaveURL(/#v=1/);
  const second = await app.newTab();
  await expect(second.editor).toHaveText(mine);
  await app.paste(other);
  await deleteMine(app);
  await expectGone(second);

  await app.editor.press('ControlOrMeta+z');
  await expect(app.editor).toHaveText(mine);
  await app.choose('ring');
  await page.goBack();
  await expect(app.editor).toHaveText(mine);
  await expectGone(app);

  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type(' || r[0]');
  expect(await app.drafts()).toEqual([`${mine} || r[0]`, other]);
});

test('undoing the deletion of the open draft opens it again', async ({ app, page }) => {
  await app.open();
  await app.openFile('mine.session', Buffer.from(mine));
  await app.button('p!q.mine').click();
  await app.button('Drafts').click();
  await app.button('Delete mine.session').click();
  await expect(app.verdict).toContainText('No session yet.');
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await expect(page.locator('.draft')).toHaveText([/mine.session.*Open now/]);
  await app.button('Close').click();
  await app.expectMoves(['q?p.mine']);
});

test('no two drafts have the same title', async ({ app, page }) => {
  await app.open();
  for (const text of [mine, other]) {
    await app.openFile('shop.session', Buffer.from(text));
    await expect(app.editor).toHaveText(text);
  }
  for (const text of ['c[0]  || d[0]', 'c[0] || d[0]']) {
    await app.button('New').click();
    await app.paste(text);
  }
  await app.button('Drafts').click();
  await expect(page.locator('.draft .entry > :first-child')).toHaveText([
    'c[0] || d[0] (2)',
    'c[0] || d[0]',
    'shop.session (2)',
    'shop.session',
  ]);
});
