import { expect, linkTo, test } from './support/playground.ts';

/** A 48-bit counter in the queue, which locks when it overflows: no search gets that far. */
const counter = `Carry = q?zero; q!one; Copy + q?one; q!zero; Carry + q?stop; q?never
Copy = q?zero; q!zero; Copy + q?one; q!one; Copy + q?stop; q!stop; Carry
Echo = p?zero; p!zero; Echo + p?one; p!one; Echo + p?stop; p!stop; Echo
M = ${'<q,zero,p>.'.repeat(48)}<q,stop,p>
p[Carry] || q[Echo] || M`;

test('a long search holds up neither stepping nor typing, and never answers late', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: counter.replace('p[Carry]', 'End |- p[Carry]') }));
  await expect(app.verdict).toContainText('does not fit; whether another does is unknown.');
  await expect(app.verdict).toContainText('Lock-freedom is unknown.');
  await app.button('Try again with 30 s and 1024 MiB').click();
  await app.show('Step');
  await app.button('p?q.zero').click();
  await app.expectMoves(['p!q.one']);
  await expect(app.verdict).toContainText('Checking lock-freedom…');

  await app.editor.press('ControlOrMeta+a');
  await page.evaluate(() => {
    const seen: string[] = ((window as any).seen = []);
    const text = (selector: string) => document.querySelector(selector)!.textContent!;
    const record = () => {
      if (!text('.cm-content').includes('Carry')) seen.push(text('.verdict'));
      requestAnimationFrame(record);
    };
    record();
  });
  await page.keyboard.type('p[q!a] || q[p?a]');
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  const seen = await page.evaluate<string[]>('seen');
  expect(seen.length).toBeGreaterThan(0);
  expect(seen.filter((verdict) => /unknown|does not fit/.test(verdict))).toEqual([]);
});

test('a derivation of 10,000 judgements is drawn a part at a time', async ({ app, page }) => {
  await app.open(linkTo({ text: `p[${'q!a; '.repeat(5000)}0] || q[${'p?a; '.repeat(5000)}0]` }));
  await expect(app.panel).toContainText('10,001 judgements');
  const tree = page.getByRole('group', { name: 'Proof tree' });
  await expect(tree.locator('.judgement')).toHaveCount(20);
  await app.button('go on from (20)').click();
  await expect(app.button('go on from (40)')).toBeAttached();
  await page.getByLabel('From judgement').fill('9998');
  await expect(tree.locator('.rule')).toHaveText(['[End]', '[In]', '[Out]']);
});

test('a trace of 10,000 steps is drawn where it is in view', async ({ app, page }) => {
  const trace = Array.from({ length: 10_000 }, (_, i) => (i % 2 ? 'q?p.a' : 'p!q.a'));
  await app.open(linkTo({ text: 'P = q!a; P\nQ = p?a; Q\np[P] || q[Q]', trace, view: 'step' }));
  await expect(app.panel).toContainText('Step 10,000 of 10,000');
  const chart = page.getByRole('group', { name: 'Message sequence chart' });
  await expect(chart.getByText('10000', { exact: true })).toBeInViewport();
  await chart.evaluate((element) => element.scrollTo(0, 0));
  await expect(chart.getByText('1', { exact: true })).toBeInViewport();
  await page.getByLabel('Steps taken').fill('5001');
  await app.expectMoves(['p!q.a', 'q?p.a']);
  await expect(chart.getByRole('img')).toHaveAccessibleName('5,001 steps, 1 message in flight');
  expect(await app.panel.locator('*').count()).toBeLessThan(1500);
});

test('50 participants can be stepped and drawn', async ({ app, page }) => {
  const ring = Array.from(
    { length: 50 },
    (_, i) => `w${i}[w${(i + 1) % 50}!go; w${(i + 49) % 50}?go]`,
  );
  await app.open(linkTo({ text: ring.join(' || '), view: 'step' }));
  await expect(app.verdict).toContainText(/Typed by G\..*Lock-free\./);
  await expect(app.moves).toHaveCount(50);
  await app.button('w49!w0.go').click();
  await expect(page.getByRole('region', { name: 'Queue' })).toContainText('w49 → w0');
  await app.show('Graphs');
  await expect(app.panel).toContainText('Cut off: this shows the first 60 of 101 nodes');
  const saved = await app.savePicture('the type', 'SVG');
  expect(String(saved.bytes)).toMatch(/<text[^>]*>Cut off: this shows the first 60 of 101 nodes/);
  expect(String((await app.savePicture('the process of w0', 'SVG')).bytes)).not.toContain(
    'Cut off',
  );
  await expect(page.getByRole('figure')).toHaveCount(9);
  await app.button('Show more (42 left)').click();
  await expect(page.getByRole('figure')).toHaveCount(18);
});

test('a text past a limit of the core is refused in place, and the next edit works', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: `p[${'('.repeat(100_000)}` }));
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText(
    /line 1, column 100\d.*1,?000/,
  );
  await app.paste('p[q!a] || q[p?a]');
  await expect(app.verdict).toContainText('Typed by G.');
});
