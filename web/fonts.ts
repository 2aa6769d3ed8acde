import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const require = createRequire(import.meta.url);
const subsetFont = require('subset-font') as (
  font: Buffer,
  characters: string,
  options: {
    targetFormat: 'woff2';
    noLayoutClosure: boolean;
    noHinting: boolean;
    keepFeatures: string[];
  },
) => Promise<Buffer>;

const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
const prose = `${ascii}‘’“”…·—′`;
const symbols = '⊢∥⊕⟦⟧⟨⟩∅→∞ℓ𝕄∀∈∖Σε';

const faces = [
  ['regular', 'stix-two-text', '400-normal', prose],
  ['italic', 'stix-two-text', '400-italic', prose],
  ['bold', 'stix-two-text', '600-normal', prose],
  ['sans', 'inter', '400-normal', `${prose}−`],
  ['sans-bold', 'inter', '600-normal', prose],
  ['symbols', 'stix-two-math', '400-normal', symbols],
] as const;

/** Writes the fonts to `folder`, cut to the characters above. The system's fonts supply the rest. */
export function subsetFonts(folder: string): Plugin {
  return {
    name: 'subset-fonts',
    async buildStart() {
      await mkdir(folder, { recursive: true });
      for (const [name, family, style, characters] of faces) {
        const path = require.resolve(`@fontsource/${family}/files/${family}-latin-${style}.woff2`);
        const subset = await subsetFont(await readFile(path), characters, {
          targetFormat: 'woff2',
          noLayoutClosure: true,
          noHinting: true,
          keepFeatures: ['kern'],
        });
        await writeFile(join(folder, `${name}.woff2`), subset);
      }
    },
  };
}
