import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { declared, sorted } from '../contract/schema.ts';
import { root, run } from './programs.ts';

const core = JSON.parse((await run([join(root, 'build/bin/racetrack_describe')])).out);
const fieldsOf = ([{ fields }]) => fields;
const commands = fieldsOf(declared('Commands'));

test('wasm/tables.ts follows from the tables; `./dev transcripts` rewrites it', async () => {
  const file = join(root, 'wasm/tables.ts');
  const text = `// Generated from the tables in core/api by \`./dev transcripts\`.

/** The extensions of the rules. A request's field \`name\` takes \`off\` or \`on\`. */
export const switches = ${JSON.stringify(core.switches)} as const;

export const formats = ${JSON.stringify(core.formats)} as const;`;
  const options = { ...(await resolveConfig(file)), filepath: file };
  await expect(await format(text, options)).toMatchFileSnapshot(file);
});

test('the core and wasm/types.ts have the same commands', () => {
  expect(Object.keys(commands).sort()).toEqual(Object.keys(core.commands).sort());
});

test.each(Object.keys(core.commands))('%s gives what wasm/types.ts says', (command) => {
  expect(sorted(fieldsOf(commands[command]).gives)).toEqual(sorted(core.commands[command].gives));
});

function fieldFor({ name, kind, choices, required }) {
  if (kind === 'numbers') return [`${name}?`, [{ map: ['number'] }]];
  if (kind === 'strings') return [`${name}?`, ['string', { array: ['string'] }]];
  const literals = (kind === 'boolean' ? [false, true] : choices).map((is) => ({ is }));
  const steps = name === 'trace' ? [{ array: ['string'] }] : [];
  return [name + (required ? '' : '?'), literals.length > 0 ? literals : [kind, ...steps]];
}

test.each(Object.keys(core.commands))('%s takes what wasm/types.ts says', (command) => {
  const takes = {
    ...fieldsOf(declared('Options')),
    ...fieldsOf(fieldsOf(commands[command]).takes),
  };
  expect(sorted(takes)).toEqual(
    sorted(Object.fromEntries(core.commands[command].takes.map(fieldFor))),
  );
});

test('errors, unknown and the fields of every answer are what wasm/types.ts says', () => {
  expect(sorted(declared('Unknown'))).toEqual(sorted(core.unknown));
  const switches = core.switches.map(({ name, off, on }) => [name, [{ is: off }, { is: on }]]);
  // C++ holds these two in wider types.
  const status = [0, 1, 2, 3, 4].map((is) => ({ is }));
  const options = [{ fields: Object.fromEntries(switches) }];
  expect(sorted(fieldsOf(declared('ErrorAnswer')))).toEqual(
    sorted({ ...fieldsOf(core.error), ...fieldsOf(core.common), status, options }),
  );
});
