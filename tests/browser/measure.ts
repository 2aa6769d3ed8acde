// Prints, as JSON, the size of the first view and the time from an edit to its verdict.
import { chromium, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchOptions } from './support/chromium.ts';
import { root, serveSite } from './support/site.ts';

const editsPerExample = 3;

/** Runs in the page. The pause after a keystroke ends when the text goes to a worker. */
const stopwatch = `
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (['read', 'check', 'verify'].includes(message.command)) window.asked ??= performance.now();
    post.call(this, message);
  };
  window.timeNextVerdict = () => {
    window.asked = undefined;
    window.elapsed = new Promise((resolve) => {
      const verdict = document.querySelector('.verdict');
      const observer = new MutationObserver(() => {
        if (window.asked === undefined || /Checking|Looking/.test(verdict.textContent)) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now() - window.asked));
      });
      observer.observe(verdict, { subtree: true, childList: true, characterData: true });
    });
  };`;

const settled = (page: Page) =>
  page
    .locator('.verdict')
    .filter({ hasNotText: /Checking|Looking/ })
    .waitFor();

async function firstView(page: Page, url: string): Promise<Record<string, number>> {
  const bodies: Promise<[string, number]>[] = [];
  page.on('response', (response) => {
    if (!response.url().startsWith(url)) return;
    const name = response.url() === url ? 'index.html' : basename(response.url());
    bodies.push(response.body().then((body) => [name, gzipSync(body).length]));
  });
  await page.goto(url, { waitUntil: 'networkidle' });
  await settled(page);
  page.removeAllListeners('response');
  return Object.fromEntries(await Promise.all(bodies));
}

async function editTimes(page: Page): Promise<number[]> {
  const index: { id: string; group: string }[] = JSON.parse(
    readFileSync(join(root, 'web/examples/index.json'), 'utf8'),
  );
  const times: number[] = [];
  for (const { id } of index.filter(({ group }) => group === 'paper')) {
    await page.getByRole('combobox', { name: 'Example' }).selectOption(id);
    await page.getByRole('textbox', { name: 'Session' }).press('ControlOrMeta+End');
    for (let i = 0; i < editsPerExample; i++) {
      await settled(page);
      await page.evaluate('timeNextVerdict()');
      await page.keyboard.press('Space');
      times.push(await page.evaluate<number>('elapsed'));
    }
  }
  return times.sort((a, b) => a - b).map((time) => Math.round(time * 10) / 10);
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(stopwatch);
  const files = await firstView(page, site.url);
  const times = await editTimes(page);
  const report = {
    firstViewGzippedBytes: Object.values(files).reduce((sum, size) => sum + size, 0),
    files,
    editToVerdictMs: { median: times[times.length >> 1], max: times.at(-1), samples: times.length },
  };
  console.log(JSON.stringify(report, null, 2));
} finally {
  await browser.close();
  site.close();
}
