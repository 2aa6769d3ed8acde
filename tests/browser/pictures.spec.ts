import type { Page } from '@playwright/test';
import { printed } from './support/library.ts';
import { expect, linkTo, test } from './support/playground.ts';

const names = [
  'payment_gateway_eu',
  'payment_gateway_us',
  ...Array.from({ length: 10 }, (_, i) => `regional_warehouse_${i}`),
];
const label = 'ORDER_CONFIRMATION_MSG';
const hops = names.slice(1).map((to, i) => [names[i], to]);
const text = names
  .map((name, i) => {
    const steps = [i > 0 && `${names[i - 1]}?${label}`, names[i + 1] && `${names[i + 1]}!${label}`];
    return `${name}[${steps.filter(Boolean).join('; ')}]`;
  })
  .join('\n|| ');
const trace = hops.flatMap(([from, to]) => [`${from}!${to}.${label}`, `${to}?${from}.${label}`]);

/** Shows a saved picture, checks that its texts lie within it and apart, and returns them. */
async function textsOf(page: Page, svg: Buffer): Promise<string[]> {
  await page.setContent(String(svg));
  const { texts, faults, fonts } = await page.evaluate(async () => {
    await document.fonts.ready;
    const frame = document.querySelector('svg')!.getBoundingClientRect();
    const all = [...document.querySelectorAll('text')].filter((node) => node.textContent);
    const boxes = all.map((node) => node.getBoundingClientRect());
    const middle = (box: DOMRect) => (box.top + box.bottom) / 2;
    const faults = all.filter((_, i) => {
      const { left, right } = boxes[i];
      const meets = (other: DOMRect) =>
        other.left < right && left < other.right && Math.abs(middle(other) - middle(boxes[i])) < 12;
      return left < frame.left || right > frame.right || boxes.slice(0, i).some(meets);
    });
    const loaded = [...document.fonts].filter(({ status }) => status === 'loaded');
    return {
      texts: all.map((node) => node.textContent!),
      faults: faults.map((node) => node.textContent),
      fonts: [...new Set(loaded.map(({ family }) => family.replaceAll('"', '')))].sort(),
    };
  });
  expect(faults).toEqual([]);
  expect(fonts).toEqual(['Inter', 'STIX Two Text']);
  return texts;
}

test('saved pictures hold long names in full, and their fonts', async ({ app, stranger }) => {
  await app.open(linkTo({ text, trace, view: 'chart' }));
  await expect(app.panel.getByRole('img')).toHaveAccessibleName(/^22 steps/);
  const chart = await textsOf(stranger.page, (await app.savePicture('the chart', 'SVG')).bytes);
  expect(chart.slice(0, 12)).toEqual(names);
  expect(chart.filter((written) => written === label)).toHaveLength(11);

  await app.show('Graphs');
  const graph = await textsOf(stranger.page, (await app.savePicture('the type', 'SVG')).bytes);
  for (const step of trace) expect(graph.join('')).toContain(step);
});

test('a dark screen saves pictures dark, or light for print', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.open('#example=ring');
  const ground = async (as: string) =>
    /<rect[^>]*fill="(#\w+)"/.exec(String((await app.savePicture('the chart', as)).bytes))![1];
  expect(await ground('SVG, dark')).toBe('#1e2024');
  expect(await ground('SVG, light')).toMatch(/^#f+$/);
});

test('a chart saves as the command line writes it', async ({ app }) => {
  const steps = trace.slice(0, 5);
  await app.open(linkTo({ text, trace: steps, view: 'chart' }));
  await expect(app.panel.getByRole('img')).toHaveAccessibleName(/^5 steps/);
  for (const [name, extension] of Object.entries({
    TikZ: 'tex',
    Mermaid: 'mmd',
    PlantUML: 'puml',
  })) {
    const saved = await app.savePicture('the chart', name);
    const to = name.toLowerCase() as 'tikz';
    expect(saved.name).toBe(`racetrack-chart.${extension}`);
    expect(String(saved.bytes)).toBe(
      await printed({ command: 'chart', text, to, trace: steps, standalone: to === 'tikz' }),
    );
  }
});

test('the chart follows the newest arrow sideways', async ({ app, page }) => {
  await app.open(linkTo({ text, trace, view: 'chart' }));
  const head = (name: string) => page.locator('.heads text', { hasText: name });
  await expect(head(names[11])).toBeInViewport({ ratio: 0.9 });
  await page.getByLabel('Steps taken').fill('1');
  await expect(head(names[0])).toBeInViewport({ ratio: 0.9 });
});

test('a large graph opens at a size that can be read, at its current node', async ({
  app,
  page,
}) => {
  const branches = names.map((name) => `${name}!${label}; ${'q!a; '.repeat(3)}${name}!z`);
  const steps = [`p!${names[11]}.${label}`, 'p!q.a'];
  await app.open(linkTo({ text: `p[${branches.join(' (+) ')}]`, trace: steps, view: 'graphs' }));
  const figure = page.getByRole('figure', { name: 'the process of p' });
  await expect(figure.locator('.current')).toBeInViewport();
  const picture = figure.getByRole('img');
  const scale = () => picture.evaluate((svg: any) => svg.clientWidth / svg.viewBox.baseVal.width);
  expect(await scale()).toBeGreaterThan(0.69);
  await app.button('Fit the process of p').click();
  await expect(picture).toBeInViewport({ ratio: 0.95 });
  expect(await scale()).toBeLessThan(0.69);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test('long names make no view scroll sideways', async ({ app, page }) => {
    await app.open(
      linkTo({
        text: `${text}\n|| lost_participant_with_a_long_name[${names[0]}?NEVER_SENT_${label}]`,
        trace: trace.slice(0, 5),
      }),
    );
    for (const locked of [true, false]) {
      for (const view of ['Overview', 'Typing', 'Step', 'Runs', 'Chart', 'Graphs', 'Export']) {
        await app.show(view);
        if (view === 'Runs') await app.button('Play a thousand runs').click();
        await app.settled();
        expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(390);
      }
      if (locked) await app.open(linkTo({ text, trace: trace.slice(0, 5) }));
    }
  });

  test('the moves and the chart are on the screen together', async ({ app, page }) => {
    for (const view of ['overview', 'step']) {
      await app.open(`#example=dining-philosophers&view=${view}`);
      await app.settled();
      await app.moves.first().evaluate((move) => move.scrollIntoView());
      await expect(app.moves.first()).toBeInViewport();
      await expect(page.locator('.chart')).toBeInViewport({ ratio: 1 });
    }
  });
});
