// What is needed is in sight, and stays where it is.
import { expect, linkTo, read, test } from './support/playground.ts';

const example = (id) => read(`web/examples/${id}.session`);
const phone = { viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true };

const relay = ['shop', 'warehouse', 'courier', 'insurer', 'zbank']
  .map((role, i, all) => (i > 0 ? `${all[i - 1]} -> ${role} : parcel; ` : ''))
  .join('');
const sixRoles = `buyer -> shop : { keep; ${relay} zbank -> shop : pay; End, return; ${relay} zbank -> buyer : refund; End }`;

/** Where the controls are on the page, however it is scrolled. */
const placesOfControls = (page) =>
  page.locator('.controls > :is(button:not(.link), input)').evaluateAll((all) =>
    all.map((control) => {
      const { x, y, width } = control.getBoundingClientRect();
      return [x, y + scrollY + document.getElementById('panel')!.scrollTop, width].map(Math.round);
    }),
  );

for (const [name, screen] of Object.entries({ wide: {}, 'on a phone': phone })) {
  test.describe(name, () => {
    test.use(screen);

    test('the controls stay where they are, in every view', async ({ app, page }) => {
      await app.open('#example=dining-philosophers');
      await app.button('Show me').click();
      for (const view of ['Step', 'Overview', 'Chart', 'Graphs', 'Runs']) {
        await app.show(view);
        await expect(app.panel).toContainText('Step 15 of 15');
        await app.settled();
        const places = await placesOfControls(page);
        for (const step of ['14', '1', '15']) {
          await page.getByLabel('Steps taken').fill(step);
          await expect(app.panel).toContainText(`Step ${step} of 15`);
          if (view === 'Step' || view === 'Overview' || view === 'Chart')
            await expect(page.locator('.ending.locked')).toHaveCount(step === '1' ? 0 : 1);
          expect(await placesOfControls(page), `${view}, step ${step}`).toEqual(places);
        }
      }
    });
  });
}

test('a locked run opens where its lock begins, and one that was stopped is not said to end', async ({
  app,
  page,
}) => {
  const text = 'P = q!a; P\nQ = p?a; Q\np[P] || q[Q] || r[p?x]';
  await app.open(linkTo({ text, view: 'runs', stepLimit: 200 }));
  await app.button('Play a thousand runs').click();
  await app.button('Open a locked run').click();
  await expect(app.panel).toContainText('Step 0 of 200');
  await expect(app.panel).toContainText('The run of seed 1 is locked from the start.');
  await expect(app.panel).toContainText('Locked. r can never act again.');
  await page.getByLabel('Steps taken').fill('200');
  await expect(app.panel).toContainText('The run of seed 1 was stopped at the limit of 200 steps.');
});

test.describe('at 1280 pixels', () => {
  test.use({ viewport: { width: 1280, height: 800 } });

  test('the two charts of a refusal stand side by side, and show where the runs part', async ({
    app,
    page,
  }) => {
    const figures = page.locator('.lookalikes figure');
    await app.open(linkTo({ text: sixRoles }));
    await expect(figures.locator('.moment')).toHaveCount(2);
    expect((await figures.first().boundingBox())!.y).toBe((await figures.last().boundingBox())!.y);

    const chat = 'b -> c : m; '.repeat(40);
    await app.paste(`a -> b : { x; ${chat} c -> a : one; End, y; ${chat} c -> a : two; End }`);
    for (const [i, labels] of [
      ['x', 'one'],
      ['y', 'two'],
    ].entries()) {
      for (const text of [...labels, /^\d+ steps left out$/])
        await expect(figures.nth(i).locator('svg').getByText(text, { exact: true })).toBeVisible();
    }
  });

  test('each label of a graph lies on its edge, and the graph opens on something', async ({
    app,
    page,
  }) => {
    await app.open(linkTo({ text: example('map-reduce'), constants: { n: 5 }, view: 'graphs' }));
    const type = page.locator('figure').first();
    await expect(type.locator('.edge-label').first()).toBeInViewport();
    const onEdge = await type.evaluate((figure) => {
      const edges = figure.querySelectorAll<SVGPathElement>('path[fill=none]');
      return [...figure.querySelectorAll<SVGRectElement>('.edge-label rect')].map((label, i) => {
        const { x, y, width, height } = label.getBBox();
        const near = [-2, 0, 2].map((by) => new DOMPoint(x + width / 2 + by, y + height / 2));
        edges[i].style.strokeWidth = '3';
        return near.some((point) => edges[i].isPointInStroke(point));
      });
    });
    expect(onEdge.length).toBeGreaterThan(80);
    expect(onEdge).not.toContain(false);
  });

  test('Help has the rules whole, and says where a choice needs parentheses', async ({
    app,
    page,
  }) => {
    await app.open('#example=ring&view=help');
    await expect(page.getByRole('row', { name: 'needs parentheses' })).toContainText('; (q?a + ');
    await app.unfold('The rules');
    const rules = page.getByRole('group', { name: 'The typing rules' });
    expect(await rules.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  });
});

test('the moves are in sight in the frame that Share writes', async ({ app, page }) => {
  for (const width of [640, 1000]) {
    await page.setViewportSize({ width, height: 560 });
    for (const id of ['map-reduce', 'dining-philosophers', 'protocol-two-warehouses']) {
      await app.open(`#example=${id}&embed`);
      await expect(app.moves.first()).toBeVisible();
      await app.settled();
      await expect
        .soft(app.moves.first(), `${id} at ${width}`)
        .toBeInViewport({ ratio: 1, timeout: 2000 });
    }
  }
});

test.describe('on a small phone', () => {
  test.use(phone);

  test('buttons suit a finger, rows fit, and no field makes the browser zoom', async ({
    app,
    page,
  }) => {
    await app.open('#example=ring');
    await expect(app.moves.first()).toBeVisible();
    const low = await page
      .locator('button:not(.link):visible, select')
      .evaluateAll((all) => all.filter((one) => one.clientHeight < 42).map((one) => one.outerHTML));
    expect(low).toEqual([]);
    for (const field of await page.locator('.cm-content, select, input[type=number]').all())
      await expect(field).toHaveCSS('font-size', '16px');
    for (const row of ['.toolbar > button', '.tabs > button', 'header > button:visible']) {
      const boxes = await Promise.all((await page.locator(row).all()).map((b) => b.boundingBox()));
      expect(new Set(boxes.map((box) => Math.round(box!.y))).size, row).toBe(1);
      expect(boxes.at(-1)!.x + boxes.at(-1)!.width, row).toBeLessThanOrEqual(320);
    }
  });

  test('a view opens at its start', async ({ app, page }) => {
    await app.open('#example=ring');
    await app.show('Help');
    await expect(page.getByRole('heading', { name: 'Syntax' })).toBeInViewport();
    await app.show('Examples');
    await expect(app.button('Check all')).toBeInViewport();
    await app.show('Help');
    await app.unfold('The rules');
    await app.button('Example of end').click();
    await expect(app.panel.getByRole('heading').first()).toBeInViewport();
  });

  test('the charts of a refusal open on the role in question', async ({ app, page }) => {
    await app.open(linkTo({ text: sixRoles }));
    const chart = page.getByRole('group', { name: 'Chart of run 1' });
    await chart.scrollIntoViewIfNeeded();
    await expect(chart.getByText('zbank')).toBeInViewport({ ratio: 0.99 });
  });
});
