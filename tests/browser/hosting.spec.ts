// The page where others put it: in a file, at a public address, and in a course's iframe.
import { chromium } from '@playwright/test';
import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { launchOptions } from './support/chromium.ts';
import { expect, linkTo, Playground, test } from './support/playground.ts';
import { root, serveSite } from './support/site.ts';

const mine = 'p[q!mine] || q[p?mine]';
const sent = 'a[b!sent] || b[a?sent]';

test('the single file opens a link that is pasted, or entered under Share', async ({
  page,
  faults,
}) => {
  void faults;
  const app = new Playground(page, pathToFileURL(join(root, 'build/racetrack.html')).href);
  const link = `https://racetrack.invalid/${linkTo({ text: sent, trace: ['a!b.sent'], view: 'step' })}`;
  await app.open();
  await app.paste(mine);
  await app.paste(`${link.slice(0, 60)}\n${link.slice(60)}\n`);
  await app.expectMoves(['b?a.sent']);
  await page.goBack();
  await expect(app.editor).toHaveText(mine);

  await app.paste(link.slice(0, -5));
  await expect(app.notices).toContainText('cut short or damaged');
  await expect(app.editor).toHaveText(mine);
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type(' // after ');
  await app.insert(link);
  await expect(app.editor).toHaveText(`${mine} // after ${link}`);

  await app.button('Share').click();
  const field = page.getByPlaceholder('Paste a link');
  await field.fill('https://racetrack.invalid/');
  await field.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('That is no link to a session');
  await field.fill('#example=missing-player&embed&quiz');
  await field.press('Enter');
  await expect(app.verdict).toContainText('Is it lock-free?');
  await expect(app.button('Leave the quiz')).toBeVisible();
});

test('a build with a public address makes links that open there', async ({
  page,
  stranger,
  site,
}, info) => {
  test.slow();
  const folder = info.outputPath('public');
  const build = (...options: string[]) =>
    promisify(execFile)('npx', ['vite', 'build', 'web', '--logLevel', 'error', ...options], {
      cwd: root,
      env: { ...process.env, RACETRACK_PUBLIC_URL: site },
    });
  await build('--outDir', join(folder, 'site'));
  await build('--outDir', folder, '--mode', 'single');
  const mirror = await serveSite(join(folder, 'site'));
  try {
    for (const url of [mirror.url, pathToFileURL(join(folder, 'racetrack.html')).href]) {
      const app = new Playground(await page.context().browser()!.newPage(), url);
      await app.open(linkTo({ text: mine }));
      const link = await app.share();
      expect(link.split('#')[0]).toBe(site);
      await stranger.open(new URL(link).hash);
      await expect(stranger.editor).toHaveText(mine);

      await app.button('Share').click();
      await app.page.getByRole('checkbox', { name: 'embed' }).check();
      await expect(app.page.getByRole('textbox', { name: 'HTML' })).toHaveValue(
        new RegExp(`^<iframe src="${site}#v=1`),
      );
      await app.open('#example=ring&embed');
      await expect(app.page.getByRole('link', { name: 'Open in Racetrack' })).toHaveAttribute(
        'href',
        `${site}#example=ring`,
      );
      await app.page.close();
    }
  } finally {
    mirror.close();
  }
});

test('the page works in another site’s iframe where storage is blocked', async ({ app }, info) => {
  await app.open(linkTo({ text: mine, view: 'step' }));
  await app.button('Share').click();
  await app.page.getByRole('checkbox', { name: 'embed' }).check();
  const html = app.page.getByRole('textbox', { name: 'HTML' });
  await expect(html).toHaveValue(/embed/);
  const embedded = await html.inputValue();

  const [course, profile] = [info.outputPath('course'), info.outputPath('profile')];
  for (const folder of [course, join(profile, 'Default')]) mkdirSync(folder, { recursive: true });
  const whole = `<iframe src="${app.url}" width="1300" height="800"></iframe>`;
  writeFileSync(join(course, 'index.html'), `<link rel="icon" href="data:,">${embedded}${whole}`);
  // The browser's own setting, which takes all storage from the frames of other sites.
  const blocking = { profile: { default_content_setting_values: { cookies: 2 } } };
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(blocking));
  const host = await serveSite(course);
  const browser = await chromium.launchPersistentContext(profile, launchOptions);
  try {
    const page = await browser.newPage();
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    await page.goto(host.url.replace('127.0.0.1', 'localhost'));
    const [compact, full] = [0, 1].map((i) => page.locator('iframe').nth(i).contentFrame());
    for (const frame of [compact, full]) {
      await expect(frame.getByRole('region', { name: 'Verdict' })).toContainText('Lock-free.');
      for (const store of ['localStorage', 'sessionStorage'])
        await expect(
          frame.locator('body').evaluate((_, name) => window[name], store),
        ).rejects.toThrow('SecurityError');
      await frame.getByRole('textbox', { name: 'Session' }).fill(sent);
      await frame.getByRole('button', { name: 'a!b.sent', exact: true }).click();
      await expect(frame.locator('.counter')).toHaveText('Step 1 of 1');
    }
    await expect(compact.getByRole('alert')).toBeEmpty();
    await expect(full.getByRole('alert')).toContainText('storage is blocked');
    await full.getByRole('combobox', { name: 'Example' }).selectOption('ring');
    await full.getByRole('button', { name: 'Back to my draft' }).click();
    await expect(full.getByRole('textbox', { name: 'Session' })).toHaveText(sent);

    const opening = browser.waitForEvent('page');
    await compact.getByRole('link', { name: 'Open in Racetrack' }).click();
    await new Playground(await opening, app.url).expectMoves(['b?a.sent']);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
    host.close();
  }
});
