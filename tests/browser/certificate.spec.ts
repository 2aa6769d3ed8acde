import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, linkTo, Playground, read, test } from './support/playground.ts';
import { root } from './support/site.ts';

const coq = (page) => page.getByRole('radio', { name: 'Coq' });
const download = (app) => app.download(() => app.button('Download').click());
const fakeRace = read('web/examples/fake-race.session');

test('the certificate is fetched on demand, and Coq accepts it', async ({ app, page }, info) => {
  test.slow();
  const cores: string[] = [];
  page.on('request', (request) =>
    cores.push(...(request.url().match(/racetrack-(first|core)(?=.*\.wasm$)/g) ?? [])),
  );
  await app.open('#example=fake-race');
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  expect(cores).toEqual(['racetrack-first']);

  await app.show('Export');
  await coq(page).check();
  await expect(app.panel).toContainText('fits the session by the paper');
  await expect(app.panel).toContainText('Theorem is_typed');
  expect(cores).toEqual(['racetrack-first', 'racetrack-core']);

  const { name, bytes } = await download(app);
  writeFileSync(info.outputPath(name), bytes);
  const printed = execFileSync('coqc', [name], { cwd: info.outputDir, encoding: 'utf8' });
  expect(printed).toBe('Closed under the global context\n'.repeat(2));

  await page.reload();
  await expect(coq(page)).toBeChecked();
  await app.paste('p[q!a] || q[p?b]');
  await expect(app.panel).toContainText('Theorem is_locked');
});

test('what a certificate lacks is said beside it', async ({ app }) => {
  await app.open(linkTo({ text: fakeRace, noOrphans: true, view: 'export', target: 'coq' }));
  await expect(app.panel.locator('.problem')).toContainText('lacks the premise orphans');
  await expect(app.panel).toContainText('Theorem is_lock_free');
  await expect(app.panel).not.toContainText('Theorem is_typed');
});

test('if the whole core cannot be fetched, the rest goes on and it is tried again', async ({
  app,
  page,
  faults,
}) => {
  await page.route('**/racetrack-core*.wasm', (route) => route.fulfill({ status: 503 }));
  await app.open(linkTo({ text: fakeRace, view: 'export', target: 'coq' }));
  await expect(app.panel).toContainText('status 503');
  await app.paste('p[q!a] || q[p?a]');
  await expect(app.verdict).toContainText('Lock-free.');
  await page.unroute('**/racetrack-core*.wasm');
  await app.paste('p[q!b] || q[p?b]');
  await expect(app.panel).toContainText('Theorem is_typed');
  expect(new Set(faults.splice(0))).toEqual(new Set([expect.stringContaining('503')]));
});

test('the single file holds the library', async ({ page }) => {
  const disk = new Playground(page, pathToFileURL(join(root, 'build/racetrack.html')).href);
  await disk.open(linkTo({ text: fakeRace, view: 'export', target: 'coq' }));
  expect(String((await download(disk)).bytes)).toMatch(/Module Calculus\..*Theorem is_typed/s);
});
