// Runs Coq against the library, which `./dev test` compiles before it runs these tests.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { native, root, run, scratchFolder } from './programs.ts';

const scratch = scratchFolder();
export const IMPORTS = 'From Racetrack Require Import CheckTyping CheckLock CheckLockFreedom.';

export async function ask(command: string, text: string, ...flags: string[]) {
  const { out } = await run([native, command, '-', '--json', ...flags], { input: text });
  return JSON.parse(out);
}

export function coqc(text: string, { library = true } = {}) {
  const cwd = mkdtempSync(join(scratch, 'coq-'));
  writeFileSync(join(cwd, 'Certificate.v'), text);
  const path = library ? ['-Q', join(root, 'build/proofs'), 'Racetrack'] : [];
  return run(['coqc', ...path, 'Certificate.v'], { cwd });
}

/** Many files as one, since Coq takes longer to start than to check a small certificate. */
export function together(texts: string[]) {
  const modules = texts.map((text, i) => `Module M${i}.\n${text.replace(IMPORTS, '')}\nEnd M${i}.`);
  return [IMPORTS, ...modules].join('\n');
}

export const CLOSED = 'Closed under the global context\n';

/** Checks answers of `certify`, with one `Print Assumptions` for all, as each takes half a second. */
export async function expectProved(answers: { proves: string[]; text: string }[]) {
  const theorems = answers.flatMap(({ proves }, i) =>
    proves.map((claim) => `M${i}.is_${claim.replace('-', '_')}`),
  );
  const texts = answers.map(({ text }) => text.replace(/^Print Assumptions .*/gm, ''));
  const all = `Definition all := (${['I', ...theorems].join(', ')}).\nPrint Assumptions all.`;
  expect(await coqc(`${together(texts)}\n${all}`)).toEqual({ status: 0, errors: '', out: CLOSED });
}
