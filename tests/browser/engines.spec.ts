import { firefox, webkit, type Engine } from './support/engines.ts';
import { expect, linkTo, test } from './support/playground.ts';

const protocols = `global protocol Greet(role A, role B) { hello() from A to B; }
global protocol Part(role A, role B) { bye() from B to A; }`;
const family = 'let n = 2\nm[for i in 1..2: w(i)!task] || for i in 1..n: w(i)[m?task]';

/** Stands in for the browser's download, and notes the file's name, its start and its dark pixels. */
const catchPictures = `void (HTMLAnchorElement.prototype.click = async function () {
  const image = new Image();
  image.src = this.href;
  await image.decode();
  const { width, height } = image;
  const pen = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  pen.drawImage(image, 0, 0);
  const { data } = pen.getImageData(0, 0, width, height);
  const ink = data.filter((red, i) => i % 4 === 0 && red < 128 && data[i + 3] > 128).length;
  const content = await (await fetch(this.href)).text();
  window.saved = { name: this.download, content, inked: ink > 200 && ink < width * height / 4 };
})`;

for (const [name, launch] of Object.entries({ Firefox: firefox, WebKit: webkit })) {
  test.describe(name, () => {
    test.slow();
    let browser: Engine;
    test.beforeAll(async () => void (browser = await launch()));
    test.afterAll(() => browser?.close());

    const shown = (selector: string) =>
      expect.poll(() =>
        browser.evaluate(`document.querySelector('${selector}')?.textContent ?? ''`),
      );

    /** Clicks the button with this label or text, once it is there. */
    async function press(label: string) {
      const mark = `[...document.querySelectorAll('button')].filter((button) =>
        button.toggleAttribute('data-wanted', (button.ariaLabel ?? button.textContent) === '${label}')).length`;
      await expect.poll(() => browser.evaluate(mark)).toBe(1);
      await browser.click('[data-wanted]');
    }

    test('checks a session, steps, follows a link and keeps a draft', async ({ site }) => {
      const typed = 'a[b!mine] || b[a?mine]';
      await browser.go(site);
      await shown('.verdict').toMatch(/Typed by G\..*Lock-free\./);

      await press('New');
      await shown('.verdict').toContain('No session yet.');
      await browser.type('.cm-content', typed);
      await shown('.summary').toContain('a!b.mine; b?a.mine');
      await shown('.move').toBe('a!b.mine');
      await browser.click('.move');
      await shown('.chart .in-flight').toBe('mine');

      await browser.go(site + linkTo({ text: 'p[q!a] || q[p?b]', trace: ['p!q.a'], view: 'step' }));
      await shown('#panel').toContain('Locked. q can never act again.');
      await browser.evaluate('history.back()');
      await shown('.cm-content').toBe(typed);

      await browser.go(`${site}index.html`);
      await shown('.cm-content').toBe(typed);
      await shown('.counter').toBe('Step 1 of 1');
    });

    test('picks a protocol and inserts its session', async ({ site }) => {
      await browser.go(site + linkTo({ text: protocols, view: 'overview' }));
      await shown('.move').toBe('B!A.bye');
      await browser.type('.text-choices select', 'G');
      await shown('.move').toBe('A!B.hello');
      await shown('.verdict').toContain('Implementable.');
      await press('Insert the session');
      await shown('.verdict').toMatch(/The given type fits\..*Lock-free\./);
      await shown('.cm-content').toContain('P_A = B!hello');
    });

    test('turns a dial and expands the text', async ({ site }) => {
      await browser.go(site + linkTo({ text: family, view: 'overview' }));
      await shown('.move').toBe('m!w1.task');
      await shown('.verdict').toContain('Typed by G.');
      // The field then says 12 or 21, by where the browser puts the cursor.
      await browser.type('.text-choices input', '1');
      await shown('.verdict').toContain('Not lock-free.');
      await press('Expand');
      await shown('.cm-content').toContain('w12[m?task]');
    });

    test('saves a chart and a graph as pictures', async ({ site }) => {
      const text = 'p[q!pictured] || q[p?pictured]';
      for (const [view, of] of [
        ['chart', 'the chart'],
        ['graphs', 'the type'],
      ]) {
        await browser.go(site + linkTo({ text, trace: ['p!q.pictured'], view }));
        await shown('#panel svg[role=img]').toContain('pictured');
        await browser.evaluate(catchPictures);
        for (const [kind, content] of [
          ['SVG', /^<svg[^]*pictured[^]*@font-face/],
          ['PNG', /^.PNG/],
        ] as const) {
          await browser.evaluate('window.saved = null');
          await press(`Save ${of}`);
          await press(kind);
          await expect
            .poll(() => browser.evaluate('window.saved'))
            .toEqual({
              name: expect.stringMatching(`^racetrack-.*\\.${kind.toLowerCase()}$`),
              content: expect.stringMatching(content),
              inked: true,
            });
        }
      }
    });
  });
}
