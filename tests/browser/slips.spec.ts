import { expect, linkTo, read, test } from './support/playground.ts';

const agency = `C = agency!query; agency?price; (agency!accept; agency?ticket + agency!reject)
A = customer?query; customer!price; (customer?accept; hotel!book; hotel?ok; customer!tiket + customer?reject)
H = agency?book; agency!ok
customer[C] || agency[A] || hotel[H]`;

test('one click mends a misspelt participant', async ({ app }) => {
  await app.open(linkTo({ text: 'client[sever!hello] || server[client?hello]' }));
  await app.button('Fix: Write server for sever').click();
  await expect(app.verdict).toContainText(/Typed by.*Lock-free\./);
});

test('a misspelt label is marked in both places, and its run ends with the wrong send', async ({
  app,
  page,
}) => {
  await app.open(linkTo({ text: agency, view: 'overview' }));
  await expect(app.panel).toContainText('Is tiket a slip for ticket');
  await expect(app.editor.locator('.culprit')).toContainText(['agency?ticket', 'customer!tiket']);
  await app.button('Show me').first().click();
  await expect(page.locator('.chart .in-flight')).toHaveText('tiket');
  await app.button('Fix: Write ticket for tiket').click();
  expect(await app.text()).toBe(agency.replace('tiket', 'ticket'));
});

test('the slip comes first, then the hotel that one branch leaves out', async ({ app, page }) => {
  await app.open(linkTo({ text: agency, view: 'overview' }));
  await expect(app.panel).toContainText(/tiket.*There is more than one lock\. hotel waits/);
  await page
    .locator('.other-lock')
    .getByRole('button', { name: 'Mark agency?book as optional' })
    .click();
  await expect(app.verdict).toContainText('customer');
  await expect(page.locator('.other-lock')).toHaveCount(0);
  await app.button('Fix: Write ticket for tiket').click();
  await expect(app.verdict).toContainText(/Typed by.*Lock-free\./);
});

test('a lock settles the typing of a hundred philosophers', async ({ app, page }) => {
  await page.addInitScript(() => {
    new MutationObserver(() => {
      const said = document.querySelector('.verdict')?.textContent ?? '';
      if (/Typing is unknown.*Not lock-free/.test(said)) console.error(said);
    }).observe(document, { subtree: true, childList: true, characterData: true });
  });
  const text = read('web/examples/dining-philosophers.session');
  await app.open(linkTo({ text, constants: { n: 100 }, view: 'overview' }));
  await expect(app.verdict).toContainText(/No type exists\..*Not lock-free\./);
  await expect(app.button(/Try again/)).toHaveCount(0);
  await expect(app.panel).not.toContainText('Typing is undecidable');
});
