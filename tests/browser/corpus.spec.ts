// Other projects' files, each opened by a link.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, linkTo, read, test, type Playground } from './support/playground.ts';
import { root } from './support/site.ts';

const claims = {
  implementable: /^Implementable\./,
  'not-implementable': /^Not implementable\./,
  'lock-free': /Lock-free[.,]/,
  locked: /Not lock-free\./,
  error: /^The text has \d+ error/,
};

function casesOf(folder: string) {
  const list = `../shared/${folder}/expected.jsonl`;
  test.skip(!existsSync(join(root, list)), `${list} is not here`);
  const lines = read(list)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return lines.map((line) => ({ ...line, text: read(`../shared/${folder}/${line.file}`) }));
}

/** The empty text in between keeps the last file's verdict from being taken for this one's. */
async function expectVerdict(app: Playground, work: object, verdict: string, name: string) {
  await app.page.goto(app.url + linkTo({ text: '' }));
  await expect(app.verdict).toContainText('No session yet.');
  await app.page.goto(app.url + linkTo(work));
  await expect(app.verdict, name).toContainText(claims[verdict]);
}

test.describe.configure({ timeout: 600_000 });

test('../shared/corpus gets its verdicts', async ({ app }) => {
  for (const { file, text, refused, expect: expected } of casesOf('corpus')) {
    const verdict = refused ? 'error' : expected.verify;
    if (verdict) await expectVerdict(app, { text }, verdict, file);
  }
});

test('../shared/protocols gets its verdicts', async ({ app }) => {
  for (const { file, text, protocols } of casesOf('protocols')) {
    for (const [protocol, verdict] of Object.entries<string>(protocols))
      await expectVerdict(
        app,
        { text, protocol, optional: ['*'], ignoreData: true },
        verdict,
        file,
      );
  }
});
