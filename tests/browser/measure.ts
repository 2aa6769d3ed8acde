// Prints, as JSON, the size of the first view and the times from an edit to its verdict and from a move to the next.
import { chromium, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { launchOptions } from './support/chromium.ts';
import { linkTo, read } from './support/playground.ts';
import { root, serveSite } from './support/site.ts';

const editsPerExample = 3;
const mappers = 10;
/** The lengths of the traces from which a round of moves is timed. */
const traceLengths = [0, 1000, 10_000];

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
  };
  window.timeMove = (name) => new Promise((resolve) => {
    const button = () => [...document.querySelectorAll('.move')].find((move) => move.ariaLabel === name);
    const started = performance.now();
    const observer = new MutationObserver(() => {
      if (button()) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now() - started));
    });
    observer.observe(document.querySelector('.next'), { subtree: true, childList: true, attributes: true });
    button().click();
  });`;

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
  return times;
}

/** A round of map-reduce in which all the mappers are at work at once. */
function roundOfMapReduce(): string[] {
  const each = (step: (m: string) => string) =>
    Array.from({ length: mappers }, (_, i) => step(`m${i + 1}`));
  return [
    ...each((m) => `master!${m}.chunk`),
    ...each((m) => `${m}?master.chunk`),
    ...each((m) => `${m}!reducer.part`),
    ...each((m) => `reducer?${m}.part`),
    'reducer!master.again',
    'master?reducer.again',
  ];
}

/** From a click on each move of a round, after about `length` steps, to the frame with the next state. */
async function moveTimes(page: Page, url: string, length: number): Promise<number[]> {
  const round = roundOfMapReduce();
  const trace = Array.from({ length: Math.ceil(length / round.length) }, () => round).flat();
  const text = read('web/examples/map-reduce.session');
  await page.goto('about:blank');
  await page.goto(url + linkTo({ text, constants: { n: mappers }, trace, view: 'step' }));
  await page.getByRole('region', { name: 'Races' }).waitFor();
  await page.getByText('What is left of the type').waitFor();
  const times: number[] = [];
  for (const move of round) times.push(await page.evaluate<number>(`timeMove('${move}')`));
  return times;
}

function summary(times: number[]) {
  const sorted = times.toSorted((a, b) => a - b).map((time) => Math.round(time * 10) / 10);
  return { median: sorted[sorted.length >> 1], max: sorted.at(-1), samples: sorted.length };
}

const site = await serveSite();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.addInitScript(stopwatch);
  const files = await firstView(page, site.url);
  const times = await editTimes(page);
  const moveMs = [];
  for (const steps of traceLengths)
    moveMs.push({ steps, ...summary(await moveTimes(page, site.url, steps)) });
  const report = {
    firstViewGzippedBytes: Object.values(files).reduce((sum, size) => sum + size, 0),
    files,
    editToVerdictMs: summary(times),
    moveMs,
  };
  console.log(JSON.stringify(report, null, 2));
} finally {
  await browser.close();
  site.close();
}
