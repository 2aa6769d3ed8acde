import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, linkTo, Playground, read, test } from './support/playground.ts';
import { root } from './support/site.ts';

const coq = (page) => page.getByRole('radio', { name: 'Coq' });
const download = (app) => app.download(() => app.button('Download').click());
const fakeRace = read('web/examples/fake-race.session');

test('Coq accepts the certificate', async ({ app, page }, info) => {
  test.slow();
  await app.open('#example=fake-race');
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);

  await app.show('Export');
  await coq(page).check();
  await expect(app.panel).toContainText('fits the session by the paper');
  await expect(app.panel).toContainText('Theorem is_typed');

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

test('the single file holds the library', async ({ page }) => {
  const disk = new Playground(page, pathToFileURL(join(root, 'build/racetrack.html')).href);
  await disk.open(linkTo({ text: fakeRace, view: 'export', target: 'coq' }));
  expect(String((await download(disk)).bytes)).toMatch(/Module Calculus\..*Theorem is_typed/s);
});
