import { expect, linkTo, read, test } from './support/playground.ts';

const sized = (file: string, n: number) => read(file).replace(/^let n = .*$/m, `let n = ${n}`);

test('a long search shows its states and its memory, and then its verdict alone', async ({
  app,
}) => {
  await app.open(
    linkTo({ text: sized('tests/bench/families/relay.session', 14), view: 'overview' }),
  );
  const progress = app.verdict.locator('.progress');
  await expect(progress.last()).toHaveText(/^\d s, [\d,]+ states, \d+ MiB$/);
  await expect(app.verdict).toContainText('ran out');
  await expect(progress).toHaveCount(0);
});

test('a family with too many subsets gets its verdict, and Step says why it cannot follow', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: sized('web/examples/model-commit.session', 14), view: 'step' }));
  await expect(app.verdict).toContainText('Lock-free, and its 2 assertions hold.');
  await expect(page.locator('#panel')).toContainText('too many subsets');
});
