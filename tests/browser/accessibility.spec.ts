import { audit, inBothLooks } from './support/audit.ts';
import { expect, test } from './support/playground.ts';

inBothLooks(() => {
  test('axe finds nothing serious in any view', async ({ app, page }) => {
    await app.open('#example=awakened-branch');
    await expect(app.moves).toHaveCount(2);
    await audit(page, 'overview');
    await app.show('Typing');
    await app.unfold('Depths');
    await expect(page.getByRole('table', { name: 'Depths' })).toBeVisible();
    await audit(page, 'typing');
    await app.button('Show me').first().click();
    await app.button('Redo').click();
    await audit(page, 'step');
    for (const view of ['Chart', 'Graphs', 'Export', 'Examples']) {
      await app.show(view);
      await audit(page, view);
    }
    await app.show('Runs');
    await app.button('Play a thousand runs').click();
    await audit(page, 'runs');
    await app.show('What if');
    await page.getByLabel('Drop inactive').check();
    await audit(page, 'what if');
    await app.show('Help');
    for (const title of [
      'The rules',
      'Keys',
      'Departures',
      'Beyond the paper',
      'offline use',
      'Citing',
    ])
      await app.unfold(title);
    await audit(page, 'help');
    await app.button('Share').click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await audit(page, 'share');

    await app.open('#example=dangerous-race&present&quiz');
    await audit(page, 'present and quiz');
    await app.open();
    await app.paste('p[q!mine] || q[p?mine]');
    await app.button('Save the chart').click();
    await audit(page, 'a typed overview, with the menu of a picture');
    await app.button('Drafts').click();
    await audit(page, 'drafts');
    await app.open('#v=2&embed');
    await app.paste('p[q!a.q!b] || q[z?a]');
    await expect(app.button(/^Fix:/)).toBeVisible();
    await audit(page, 'embed, with a notice and an error');
  });
});
