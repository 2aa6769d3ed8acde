import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { typesOf } from '../contract/typescript.ts';
import { root, run } from './programs.ts';

const core = JSON.parse((await run([join(root, 'build/bin/racetrack_describe')])).out);

const tables = `/** The extensions of the rules. A request's field \`name\` takes \`off\` or \`on\`. */
export const switches = ${JSON.stringify(core.switches)} as const;

export const formats = ${JSON.stringify(core.formats)} as const;`;

test.each([
  ['wasm/tables.ts', tables],
  ['wasm/answers.ts', typesOf(core)],
])('%s follows from the core; `./dev transcripts` rewrites it', async (path, code) => {
  const file = join(root, path);
  const text = `// Generated from core/api by \`./dev transcripts\`.\n\n${code}`;
  const options = { ...(await resolveConfig(file)), filepath: file };
  await expect(await format(text, options)).toMatchFileSnapshot(file);
});
