import { audit, inBothLooks } from './support/audit.ts';
import { expect, linkTo, read, test } from './support/playground.ts';

const question = ['let n = 1', 'S = c?get; (c!item + c!none)', 'c[C] || s[S]'];
const withAnswer = (answer: string) => question.toSpliced(2, 0, answer).join('\n');
const [start, solution] = ['C = s!get; s?item', 'C = s!get; (s?item + s?none)'].map(withAnswer);
const exercise = (more = {}) => linkTo({ text: start, locked: '1-2,4', view: 'overview', ...more });

const shaded = (app) => app.editor.locator('.locked-line');
const bar = (page) => page.getByRole('region', { name: 'Exercise' });

async function goToLine(app, line: number, end = 'End') {
  await app.editor
    .locator('.cm-line')
    .nth(line - 1)
    .click();
  await app.editor.press(end);
}

test('an author locks lines in Share, by selecting or typing them', async ({
  app,
  page,
  stranger,
}) => {
  await app.open(linkTo({ text: start, fair: true }));
  await goToLine(app, 1, 'Home');
  await app.editor.press('Shift+ArrowDown');
  await app.editor.press('Shift+ArrowDown');
  await app.button('Share').click();
  const [lines, link] = [
    page.getByLabel('Lock lines'),
    page.getByRole('textbox', { name: 'Link' }),
  ];
  await app.button('Lock the selection, 1-2').click();
  await expect(lines).toHaveValue('1-2');
  await lines.fill('9');
  await expect(page.getByRole('dialog')).toContainText('Name lines from 1 to 4');
  await expect(link).toHaveValue('');
  await lines.fill('1-4');
  await expect(page.getByRole('dialog')).toContainText('uses no equation of the answer');
  await lines.fill('4, 1-2');
  await expect(page.getByRole('dialog')).toContainText('take your solution out');
  await page.getByRole('checkbox', { name: 'terms only' }).check();
  await expect(link).toHaveValue(/#v=1/);
  await stranger.page.goto(await link.inputValue());
  await expect(shaded(stranger)).toHaveText(question);
  await expect(bar(stranger.page)).toContainText('The paper’s terms only.');
  await expect(stranger.verdict).toContainText('Not lock-free.');
  await expect(shaded(app)).toHaveCount(0);
});

test('no route changes a locked line', async ({ app, page }) => {
  await app.open(exercise({ constants: { n: 2 } }));
  for (const [line, end, keys] of [
    [1, 'End', ['x', 'Enter', 'Backspace', 'Delete', 'ControlOrMeta+/', 'Alt+ArrowDown']],
    [3, 'Home', ['Backspace', 'ControlOrMeta+Shift+k']],
    [3, 'End', ['Delete']],
    [
      4,
      'Home',
      ['x', 'Backspace', 'ControlOrMeta+a', 'Delete', 'ControlOrMeta+x', 'ControlOrMeta+/'],
    ],
  ] as const) {
    await goToLine(app, line, end);
    for (const key of keys) {
      await app.editor.press(key);
      expect(await app.text(), `${key} on line ${line}`).toBe(start);
    }
  }
  await app.paste('p[q!a] || q[p?a]');
  await expect(bar(page)).toContainText('cannot be changed');
  expect(await app.text()).toBe(start);

  await app.paste(`// mine\n${solution}`);
  await expect(app.verdict).toContainText('Typed by');
  await expect(shaded(app)).toHaveText(question);
  await expect(page.locator('.text-choices')).toHaveText('Here n = 2.');
  await expect(app.button(/^(Format|Expand|Put it in the editor)$/)).toHaveCount(0);
});

test('the locks follow edits and Undo, and the core is told of them', async ({ app, page }) => {
  await app.open(exercise());
  await app.editor.locator('.cm-line').nth(2).click({ clickCount: 3 });
  await page.keyboard.type('C = s!get; D\nD = s?item + s?none');
  await expect(app.verdict).toContainText('Typed by');
  await expect(shaded(app)).toHaveText(question);
  const { bytes } = await app.download(() => app.button('Save my answer').click());
  expect(bytes.toString()).toBe('C = s!get; D\nD = s?item + s?none\n');

  await goToLine(app, 5);
  await page.keyboard.type('may crash s');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText(
    'belongs to the exercise',
  );
  while ((await app.text()) !== start) await app.editor.press('ControlOrMeta+z');
  await expect(shaded(app)).toHaveText(question);
  await expect(app.verdict).toContainText('Not lock-free.');
});

test('an exercise outlasts a reload, the drafts and Share, until it is left', async ({
  app,
  page,
  stranger,
}) => {
  await app.open(exercise({ paper: true }));
  await app.paste(`// mine\n${solution}`);
  await page.reload();
  await expect(shaded(app)).toHaveText(question);
  await app.button('New').click();
  await expect(bar(page)).toHaveCount(0);
  await app.openDraft('mine');
  await stranger.page.goto(await app.share('quiz'));
  await expect(shaded(stranger)).toHaveText(question);
  await expect(bar(stranger.page)).toContainText('terms only');

  await app.button('Leave the exercise').click();
  await expect(shaded(app)).toHaveCount(0);
  await expect(page.getByRole('checkbox', { name: 'Fair types' })).toBeVisible();
  await page.goBack();
  await expect(shaded(app)).toHaveText(question);
});

test('the manual’s exercise opens with no answer yet, and takes one', async ({ app, page }) => {
  await app.open(
    exercise({ text: read('docs/changes/exercise.session'), locked: '1-3', paper: true }),
  );
  await expect(app.verdict).toContainText('No answer yet.');
  await goToLine(app, 4);
  await page.keyboard.type('C = s!get; (s?item + s?none)');
  await expect(app.verdict).toContainText('Typed by');
});

test('a quiz that drops an example’s comments keeps the same lines locked', async ({ app }) => {
  const text = read('web/examples/rolling-upgrade.session');
  await app.open(`${linkTo({ text, locked: '3-4' })}&quiz`);
  await expect(shaded(app)).toHaveText(text.split('\n').slice(2, 4));
});

test('in the paper’s terms there is no switch and no mark', async ({ app, page }) => {
  const inPaper = (text: string) => linkTo({ text, paper: true, fair: true, view: 'overview' });
  await app.open(inPaper(`${read('web/examples/fair-retry.session')}// mine`));
  await expect(app.verdict).toContainText(/No type exists\..*Lock-free\./);
  await expect(page.getByRole('checkbox')).toHaveCount(0);
  await expect(app.button(/Switch on/)).toHaveCount(0);
  const audit = read('web/examples/optional-audit.session');
  await app.paste(audit);
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('beyond the paper');
  await app.paste(audit.replace('shop??', 'shop?'));
  await expect(app.verdict).toContainText('Not lock-free.');
  await expect(app.button(/optional/)).toHaveCount(0);
});

inBothLooks(() =>
  test('an exercise is accessible', async ({ app, page }) => {
    await app.open(exercise({ paper: true }));
    await expect(app.verdict).toContainText('Not lock-free.');
    await audit(page, 'An exercise');
  }),
);
