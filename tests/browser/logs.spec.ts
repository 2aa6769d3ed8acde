import type { Locator } from '@playwright/test';
import { inflateSync } from 'node:zlib';
import { audit } from './support/audit.ts';
import { expect, linkTo, test } from './support/playground.ts';

const text = 'C = s!get; s?item; C\nS = c?get; c!item; S\nc[C] || s[S]';
const round = 'c,s,get\ns,c,item\n';

async function drop(on: Locator, name: string, content: string) {
  const dataTransfer = await on.page().evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    [name, content],
  );
  await on.dispatchEvent('drop', { dataTransfer });
}

test('a dropped log shows its deviation, follows the text, and is kept nowhere', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text, view: 'step' }));
  const log = page.getByRole('region', { name: 'Log' });
  await drop(app.editor, 'shop.csv', `from,to,label\n${round.repeat(200)}c,s,get\ns,c,sold\n`);
  await expect(log).toContainText(
    /The log deviates.*Message 402.*on line 403.*could have come there: s!c.item/,
  );
  await expect(log).toContainText('the last 300 of 401 messages');
  await expect(log.locator('.wrong')).toContainText('sold');
  await expect(log.locator('.wrong')).toBeInViewport();
  await expect(log.locator('g.expected')).toContainText('item');
  expect(await app.text()).toBe(text);
  await audit(page, 'log');

  await log.locator('.chart').evaluate((chart) => chart.scrollTo(0, 0));
  await expect(log.getByText('102', { exact: true })).toBeInViewport();
  const saved = await app.savePicture('the chart', 'Mermaid');
  expect(saved.name).toBe('racetrack-log.mmd');
  expect(String(saved.bytes)).toContain('sold (deviates)');

  await app.paste(
    text
      .replace('c!item; S', '(c!item; S (+) c!sold)')
      .replace('s?item; C', '(s?item; C + s?sold)'),
  );
  await expect(log).toContainText('The log conforms.');
  await app.show('Help');
  await expect(log).toBeHidden();
  await app.button('Show the log').click();
  await expect(log).toContainText('The log conforms.');

  const link = await app.share();
  await app.button('Close the log').click();
  await expect(page.getByText('shop.csv')).toBeHidden();
  await expect(app.panel).toBeVisible();
  expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]))).not.toMatch(
    /shop\.csv|c,s,get/,
  );
  expect(String(inflateSync(Buffer.from(link.split('z=')[1], 'base64url')))).not.toMatch(
    /shop\.csv|c,s,get/,
  );
});

test('a protocol takes a log with fields of its own, and a broken line is shown', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: 'c -> s : get; s -> c : item' }));
  const log = page.getByRole('region', { name: 'Log' });
  const lines = [
    { id: 7, src: 'c', to: 's', label: 'get' },
    { id: 8, src: 'c', to: 's', label: 'get' },
    { id: 8, src: 's', to: '10.0.0.1', label: '<b>hi</b>' },
  ].map((line) => JSON.stringify(line));
  await app.openFile('export.txt', Buffer.from(`\uFEFF${lines.join('\r\n')}`, 'utf16le'));
  await expect(log).toContainText(/Line 1 of the log: this has no from.*“Sender” below/);
  await log.getByLabel('Sender').fill('src');
  await page.keyboard.press('Enter');
  await expect(log).toContainText('Message 2,');
  await log.getByLabel('Split by').fill('id');
  await page.keyboard.press('Enter');
  await expect(log).toContainText(/Message 3,.*Conversation 8/);
  await expect(log.locator('.heads text')).toHaveText(['c', 's', /^10.0.0.1$/]);
  await expect(log.locator('.wrong')).toContainText('<b>hi</b>');

  await app.openFile('cut.jsonl', Buffer.from(`${lines[0]}\n{"id":7,"sr`));
  await expect(log).toContainText(
    /Line 2 of the log: this is not a whole JSON object.*\{"id":7,"sr/,
  );
  await app.paste('');
  await expect(log).toContainText('once the editor has a session');
});
