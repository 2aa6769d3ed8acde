import { gzipSync } from 'node:zlib';
import { expect, test } from './support/playground.ts';

test('the first view is under 850 KB gzipped', async ({ app, page }) => {
  const sizes: Promise<number>[] = [];
  page.on('response', (response) => {
    if (response.url().startsWith(app.url))
      sizes.push(response.body().then((body) => gzipSync(body).length));
  });
  await app.open();
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  await page.waitForLoadState('networkidle');
  expect((await Promise.all(sizes)).reduce((sum, size) => sum + size)).toBeLessThan(850_000);
});
