// What the user has chosen about a text lasts as long as the text still declares it.
import { formatByStart, lexemesOf } from '../core/lexer.ts';
import type { Work } from './work.ts';

/** Splitting a longer text at each keystroke would stall the page, so an edit ends its choices. */
const maxLength = 262_144;

/** The text's tokens, without its comments. Undefined if they are not to be had. */
function wordsOf(text: string) {
  const lexemes = text.length > maxLength ? undefined : lexemesOf(text, formatByStart(text));
  return lexemes
    ?.filter(({ kind }) => kind !== 'comment')
    .map(({ from, to }) => ({ word: text.slice(from, to), from, to }));
}

const declares = (text: string, keyword: string, name: string) =>
  wordsOf(text)?.some(({ word }, i, all) => word === name && all[i - 1]?.word === keyword);

export const declaresProtocol = (text: string, name: string) =>
  declares(text, 'protocol', name) ?? false;
/** In doubt the core is asked, which refuses a name that is no role. */
export const declaresRole = (text: string, name: string) => declares(text, 'role', name) ?? true;

export const everyRole = '*';

/** Another protocol must not inherit the leave to wait that was given in this one. */
export function optionalAfterEdit(roles: string[], after: string): string[] {
  if (roles.length === 0) return roles;
  const words = wordsOf(after) ?? [];
  // A role of a family, such as `w3`, may be written `w(i)`.
  const stem = (name: string) => name.replace(/[^\p{L}\p{M}].*/u, '');
  const stems = new Set(words.map(({ word }) => stem(word)));
  const kept = roles.filter((role) => role === everyRole || stems.has(stem(role)));
  return kept.length === roles.length ? roles : kept;
}

/** For each `let` of the text, the rest of its line. */
export function letsOf(text: string): Map<string, string> | undefined {
  const words = wordsOf(text);
  if (!words) return undefined;
  const lets = new Map<string, string>();
  words.forEach(({ word, to }, i) => {
    if (word !== '=' || words[i - 2]?.word !== 'let') return;
    const end = text.indexOf('\n', to);
    const rest = words.slice(i + 1, i + 100).filter(({ from }) => end < 0 || from < end);
    lets.set(words[i - 1]!.word, rest.map((each) => each.word).join(''));
  });
  return lets;
}

/** Whoever edits a `let` means the value that they write, so the one from its field goes. */
export function constantsAfterEdit(values: Record<string, number>, before: string, after: string) {
  const entries = Object.entries(values);
  if (entries.length === 0 || before === after) return values;
  const [old, now] = [letsOf(before), letsOf(after)];
  if (!old || !now) return {};
  const kept = entries.filter(([name]) => now.has(name) && now.get(name) === old.get(name));
  return kept.length === entries.length ? values : Object.fromEntries(kept);
}

/** What is left of the choices of `work` once its text is `after`. */
export const choicesAfterEdit = ({ text, protocol, constants, optional }: Work, after: string) => ({
  protocol: protocol && declaresProtocol(after, protocol) ? protocol : '',
  constants: constantsAfterEdit(constants, text, after),
  optional: optionalAfterEdit(optional, after),
});
