import type { Route } from '@playwright/test';
import { gzipSync } from 'node:zlib';
import { expect, linkTo, test } from './support/playground.ts';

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

test('the editor is there before the module, and a failed download is tried again', async ({
  app,
  page,
  faults,
}) => {
  const asked = new Promise<Route>((resolve) => void page.route('**/*.wasm', resolve));
  await page.goto(app.url);
  const route = await asked;
  await expect(page.getByRole('textbox', { name: 'Session' })).toContainText('||');
  await route.fulfill({ status: 503 });
  await page.unroute('**/*.wasm');
  await app.paste('p[q!b] || q[p?b] // mine');
  await expect(app.verdict).toContainText('Lock-free.');
  await expect(page.locator('.source-comment')).toHaveText('// mine');
  expect(new Set(faults.splice(0))).toEqual(new Set([expect.stringContaining('503')]));
});

test('the whole module is fetched when it is first needed, and again after a failure', async ({
  app,
  page,
  faults,
}) => {
  await page.route('**/racetrack-core*.wasm', (route) => route.fulfill({ status: 503 }));
  await app.open(linkTo({ text: 'p[0]', view: 'overview' }));
  const refused = page.waitForResponse('**/racetrack-core*.wasm');
  await app.paste('p[q!a] || q[p!b; p?c]');
  await refused;
  await expect(app.verdict).toContainText('Not lock-free.');
  await page.unroute('**/racetrack-core*.wasm');
  await app.paste('p[q?b; q!a] || q[p?a; p!b]');
  await expect(page.locator('.repair').first()).toBeVisible();
  expect(new Set(faults.splice(0))).toEqual(new Set([expect.stringContaining('503')]));
});
