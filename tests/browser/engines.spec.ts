import { firefox, webkit } from './support/engines.ts';
import { expect, linkTo, test } from './support/playground.ts';

for (const [name, launch] of Object.entries({ Firefox: firefox, WebKit: webkit })) {
  test(`${name} checks a session, steps, follows a link and keeps a draft`, async ({ site }) => {
    test.slow();
    const browser = await launch();
    const shown = (selector: string) =>
      expect.poll(() =>
        browser.evaluate(`document.querySelector('${selector}')?.textContent ?? ''`),
      );
    const typed = 'a[b!mine] || b[a?mine]';
    try {
      await browser.go(site);
      await shown('.verdict').toMatch(/Typed by G\..*Lock-free\./);

      await browser.click('.toolbar button');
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
    } finally {
      await browser.close();
    }
  });
}
