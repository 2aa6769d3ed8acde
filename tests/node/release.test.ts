import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { argumentsOf } from '../../scripts/arguments.ts';
import { promised } from '../release/contract.ts';
import { corrections } from '../release/corrections.ts';
import { native, root, run } from './programs.ts';

const folder = join(root, 'tests/release');

/** Arrows are read now, so a text that was refused for them, among other things, has other errors. */
function stillDue(answer) {
  const { diagnostics, ...rest } = answer;
  return diagnostics.some(({ code }) => code === 'arrow-communication') ? rest : answer;
}

describe.each(readdirSync(folder).filter((name) => name.endsWith('.json.gz')))(
  'the answers and seeded runs of %s still hold',
  (name) => {
    const documents = JSON.parse(gunzipSync(readFileSync(join(folder, name))).toString());

    test.each(documents.map((document) => [document.file, document]))(
      '%s',
      async (file, { text, answers }) => {
        for (const { request, answer } of answers) {
          for (const correct of corrections) correct(file, request, answer);
          const ran = await run([native, ...argumentsOf(request)], { input: text });
          const now = promised(request, JSON.parse(ran.out));
          expect.soft(now, JSON.stringify(request)).toMatchObject(stillDue(answer));
          expect.soft(ran.status, JSON.stringify(request)).toBe(answer.status);
        }
      },
    );
  },
);
