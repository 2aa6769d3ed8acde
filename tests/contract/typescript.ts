// Writes the TypeScript types of what describe.cpp prints, with the `///` comments of the C++ structs.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** By `Struct` and `Struct.field`: its comment. By `Struct:` the struct's base. */
function readComments(folder) {
  const found = new Map();
  const headers = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.hpp'));
  for (const header of headers) {
    let [struct, comment] = ['', []];
    for (const line of readFileSync(join(folder, header), 'utf8').split('\n')) {
      const [, name, base] = /^struct (\w+)(?: : (\w+))?/.exec(line) ?? [];
      if (name) found.set(`${(struct = name)}:`, base);
      if (/^ *\/\/\/ /.test(line)) comment.push(line.replace(/^ *\/\/\/ /, ''));
      else if (comment.length > 0) {
        const field = /(\w+)(?: = .*|\{\})?;/.exec(line)?.[1];
        found.set(name ?? `${struct}.${field}`, comment.join(' '));
        comment = [];
      }
    }
  }
  return found;
}

const comments = readComments(join(import.meta.dirname, '../../core/api'));
const commentOn = (struct, field) =>
  struct && (comments.get(`${struct}.${field}`) ?? commentOn(comments.get(`${struct}:`), field));
const documented = (comment, code) => (comment ? `/** ${comment} */\n${code}` : code);
const union = (parts) => parts.join(' | ');
const quoted = (value) => JSON.stringify(value);

/** A template's instance and a struct within a struct have none, and are written where they are used. */
const publicName = ({ name }) => /^racetrack::(?:answers::)?(\w+)$/.exec(name)?.[1];

function memberFor({ name, kind, choices, required, help }) {
  const wider = { numbers: 'Record<string, number>', strings: 'string | string[]' };
  const type = choices.length > 0 ? union(choices.map(quoted)) : (wider[kind] ?? kind);
  const list = name === 'trace' ? ' | string[]' : '';
  return documented(`${help}.`, `${name}${required ? '' : '?'}: ${type}${list};`);
}

export function typesOf({ commands, others, switches }) {
  const declared = new Map();
  const results = new Set(Object.values(commands).map(({ result }) => result));

  /** The fields of a struct and of its bases, up to the first base that has a name. */
  function membersOf({ name, base, fields }) {
    const struct = /^racetrack::answers::(\w+)(?:<|$)/.exec(name)?.[1];
    const own = Object.entries(fields).map(([field, schema]) =>
      documented(commentOn(struct, field.replace('?', '')), `${field}: ${typeOf(schema)};`),
    );
    if (!base || publicName(base)) return { parent: base && alternative(base), members: own };
    const { parent, members } = membersOf(base);
    return { parent, members: [...members, ...own] };
  }

  function struct(schema) {
    const name = publicName(schema);
    const { parent, members } = membersOf(schema);
    // So that `verdict` narrows every answer.
    if (results.has(name) && !schema.fields.verdict) members.unshift('verdict?: undefined;');
    const body = `{\n${members.join('\n')}\n}`;
    if (!name) return parent ? `(${parent} & ${body})` : body;
    const head = `export interface ${name}${parent ? ` extends ${parent}` : ''}`;
    declared.set(name, documented(comments.get(name), `${head} ${body}`));
    return name;
  }

  function named(name, type) {
    if (name && name !== type) declared.set(name, `export type ${name} = ${type};`);
    return name ?? type;
  }

  function alternative(schema) {
    if (typeof schema === 'string') return schema;
    if ('is' in schema) return quoted(schema.is);
    if (schema.array) return `(${typeOf(schema.array)})[]`;
    if (schema.map) return `Record<string, ${typeOf(schema.map)}>`;
    return schema.enum ? named(publicName(schema), typeOf(schema.enum)) : struct(schema);
  }

  const typeOf = (schema) => union(schema.map(alternative));

  const isSwitch = ({ name }) => switches.some((each) => each.name === name);
  const general = commands.read.takes.filter(({ general }) => general);
  const rules = general.filter(isSwitch).map((each) => memberFor({ ...each, required: true }));
  const options = general.filter((each) => !isSwitch(each)).map(memberFor);
  typeOf(others);
  const rows = Object.entries(commands).map(([command, { takes, result, gives, projects }]) => {
    const own = takes.filter(({ general }) => !general).map(memberFor);
    const refusals = projects ? ' | LeftWaiting | NotImplementable' : '';
    return `${quoted(command)}: {
      takes: ${own.length > 0 ? `{\n${own.join('\n')}\n}` : 'object'};
      gives: ${named(result, typeOf(gives))}${refusals} };`;
  });
  return [
    `export interface Rules {\n${rules.join('\n')}\n}`,
    `export interface Options extends Partial<Rules> {\n${options.join('\n')}\n}`,
    `/**
      * For each command, what it takes besides the text and \`Options\`, and what it gives. One that needs
      * a session works on the projection of a type alone, or refuses that as \`project\` does.
      */\nexport interface Commands {\n${rows.join('\n')}\n}`,
    ...declared.values(),
  ].join('\n\n');
}
