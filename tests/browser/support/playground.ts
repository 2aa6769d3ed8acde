import {
  test as base,
  expect,
  type BrowserContext,
  type Locator,
  type Page,
} from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { root, serveSite } from './site.ts';

export { expect };

export const read = (path: string) => readFileSync(join(root, path), 'utf8');

/** A link made as docs/playground.md describes, without the page's own code. */
export const linkTo = (work: object) =>
  `#v=1&z=${deflateSync(JSON.stringify(work)).toString('base64url')}`;

/** The tab of each view that shares one. */
const groups = {
  Typing: 'Check',
  Properties: 'Check',
  'What if': 'Check',
  Compare: 'Check',
  Chart: 'Pictures',
  Graphs: 'Pictures',
};

/** The page, in the terms that a user has for it. */
export class Playground {
  readonly editor: Locator;
  readonly verdict: Locator;
  readonly panel: Locator;
  readonly notices: Locator;
  readonly moves: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.editor = page.getByRole('textbox', { name: 'Session' });
    this.verdict = page.getByRole('region', { name: 'Verdict' });
    this.panel = page.getByRole('tabpanel');
    this.notices = page.getByRole('alert');
    this.moves = page.locator('button.move');
  }

  async open(fragment = '') {
    if (this.page.url() !== 'about:blank') await this.page.goto('about:blank');
    await this.page.goto(this.url + fragment);
    await expect(this.verdict).toBeVisible();
  }

  button = (name: string | RegExp) => this.page.getByRole('button', { name, exact: true });
  unfold = (title: string) => this.page.locator('summary', { hasText: title }).click();
  choose = (id: string) => this.page.getByRole('combobox', { name: 'Example' }).selectOption(id);
  text = async () => (await this.editor.locator('.cm-line').allTextContents()).join('\n');

  async show(name: string) {
    if (name === 'Examples' || name === 'Help') return this.button(name).click();
    if (groups[name]) await this.page.getByRole('tab', { name: groups[name] }).click();
    await this.page.getByRole('tab', { name }).click();
  }

  /** The page in another tab of the same browser. */
  async newTab(fragment = '') {
    const other = new Playground(await this.page.context().newPage(), this.url);
    await other.open(fragment);
    return other;
  }

  /** The excerpts in the list of drafts. */
  async drafts(): Promise<string[]> {
    await this.button('Drafts').click();
    await expect(this.page.getByRole('dialog')).toBeVisible();
    const excerpts = await this.page.locator('.draft code').allTextContents();
    await this.button('Close').click();
    return excerpts;
  }

  async openDraft(excerpt: string) {
    await this.button('Drafts').click();
    await this.page.locator('.draft .entry', { hasText: excerpt }).click();
  }

  openFile = (name: string, buffer: Buffer) =>
    this.page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer });

  /** Waits until every answer has come. */
  settled = () => expect(this.page.locator('.working, .pending')).toHaveCount(0);

  async savePicture(of: string, as: string) {
    await this.button(`Save ${of}`).click();
    return this.download(() => this.button(as).click());
  }

  async paste(text: string) {
    await this.editor.press('ControlOrMeta+a');
    await this.insert(text);
  }

  /** Pastes at the cursor. */
  async insert(text: string) {
    await this.editor.evaluate((element, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      element.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  }

  /** Waits until exactly these communications can be clicked. */
  async expectMoves(moves: string[]) {
    const names = () => this.moves.evaluateAll((all) => all.map((move) => move.ariaLabel));
    await expect.poll(names).toEqual(moves);
  }

  async share(mode?: string): Promise<string> {
    await this.button('Share').click();
    const field = this.page.getByRole('textbox', { name: 'Link' });
    if (mode) {
      await this.page.getByRole('checkbox', { name: mode }).check();
      await expect(field).toHaveValue(new RegExp(`&${mode}`));
    }
    const link = await field.inputValue();
    await this.button('Close').click();
    return link;
  }

  async download(start: () => Promise<unknown>) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), start()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** Presses Tab, or Shift+Tab, until `target` has the focus. */
  async tabTo(target: Locator, key = 'Tab') {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 80; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await this.page.keyboard.press(key);
    }
    throw new Error(`The keyboard does not reach ${target}`);
  }
}

function watch(context: BrowserContext, site: string, faults: string[]) {
  context.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
  context.on('weberror', (error) => faults.push(String(error.error())));
  context.on('request', (request) => {
    const url = request.url();
    if (!url.startsWith(site) && !/^(blob|data|file):/.test(url)) faults.push(`request to ${url}`);
  });
}

interface Fixtures {
  /** Console errors, exceptions and requests to other sites. Any of them fails the test. */
  faults: string[];
  app: Playground;
  /** The page in a new browser profile. */
  stranger: Playground;
}

export const test = base.extend<Fixtures, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      site.close();
    },
    { scope: 'worker' },
  ],
  faults: async ({ context, site }, use) => {
    const faults: string[] = [];
    watch(context, site, faults);
    await use(faults);
    expect(faults).toEqual([]);
  },
  app: async ({ page, site, faults }, use) => {
    void faults;
    await use(new Playground(page, site));
  },
  stranger: async ({ browser, site, faults }, use) => {
    const context = await browser.newContext();
    watch(context, site, faults);
    await use(new Playground(await context.newPage(), site));
    await context.close();
  },
});
