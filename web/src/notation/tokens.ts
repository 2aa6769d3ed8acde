// Gives the core's tokens their roles, for display alone. A wrong guess here costs a colour.
import type { Format, Lexeme } from '../core/api.ts';
import { lexemesOf } from '../core/lexer.ts';

export type Role = 'participant' | 'label' | 'name' | 'keyword' | 'symbol' | 'space' | 'comment';

export interface Token {
  role: Role;
  text: string;
  from: number;
}

interface Solid extends Token {
  kind: Lexeme['kind'];
  /** Its text, in ASCII if it is a sign with several spellings. */
  plain: string;
}

const afterParticipant = new Set(['!', '?', '??', '[', '&', '->']);

/** Soft keywords that need nothing after them. */
const standsAlone = new Set(['timeout', 'finished', 'crashed']);

export const isSign = (text: string) => text === '!' || text === '?' || text === '??';

/** The text of the token that many places from a word, spaces and comments aside. */
type Near = (offset: number) => string;

/** What follows the word's arguments, as in `w(i + 1)!task`. */
function afterArguments(near: Near): string {
  let [offset, depth] = [1, 0];
  if (near(offset) !== '(') return near(offset);
  do depth += Number(near(offset) === '(') - Number(near(offset) === ')');
  while (++offset < 32 && depth > 0);
  return near(offset);
}

function roleOf(near: Near, kind: Lexeme['kind'], isParticipant: boolean): Role {
  const [before, word, after] = [near(-1), near(0), near(1)];
  const inMessage = (start: number) => near(start) === '<' && near(start + 2) === ',';
  const comparesNext = near(2) === '=' && (after === '!' || after === '=');
  if (!comparesNext && afterParticipant.has(afterArguments(near))) return 'participant';
  if (before === '->' || inMessage(-1) || inMessage(-5)) return 'participant';
  if (inMessage(-3)) return 'label';
  if (after === '=') return 'name';
  if (isSign(before)) return after === '.' && isParticipant ? 'participant' : 'label';
  if (before === '.' && near(-2) !== '.') return kind === 'keyword' ? 'keyword' : 'label';
  if (after === '.' && near(2) !== '.' && (before === '{' || before === ',')) return 'participant';
  if (kind === 'keyword' && (before || after || !isParticipant)) return 'keyword';
  if (isParticipant) return 'participant';
  if (kind === 'soft-keyword' && standsAlone.has(word)) return 'keyword';
  if (/^\d+$/.test(word)) return 'keyword';
  return kind === 'soft-keyword' && /^[\p{L}\p{N}({-]/u.test(after) ? 'keyword' : 'name';
}

function roleInScribble(near: Near, kind: Lexeme['kind'], isParticipant: boolean): Role {
  const [before, after] = [near(-1), near(1)];
  if (before === 'protocol' || before === 'do') return 'name';
  if (after === '(') return 'label';
  if (kind === 'keyword') return 'keyword';
  if (isParticipant || ['role', 'from', 'to', 'at'].includes(before)) return 'participant';
  return after === 'from' ? 'label' : 'name';
}

/** Marks the `l` of `p -> q : l`, and the first word of each branch of `p -> q : { … }`. */
function labelArrows(solid: Solid[]) {
  /** For each open bracket, whether it holds an arrow's branches. */
  const brackets: boolean[] = [];
  let [inArrow, labelIsNext] = [false, false];
  for (const token of solid) {
    const { plain: text, role } = token;
    if (labelIsNext && role !== 'symbol') token.role = 'label';
    if (text === '(' || text === '{') brackets.push(labelIsNext && text === '{');
    if (text === ')' || text === '}') brackets.pop();
    labelIsNext = text === ':' ? inArrow : (text === '{' || text === ',') && !!brackets.at(-1);
    inArrow = text === '->' || (inArrow && ![':', ';', 'assert'].includes(text));
  }
}

/** The tokens cover the text. What the core has not split, or not yet, counts as space. */
export function tokenize(
  text: string,
  isParticipant: (name: string) => boolean,
  format: Format = 'session',
): Token[] {
  const [tokens, solid]: [Token[], Solid[]] = [[], []];
  let done = 0;
  const addSpace = (to: number) =>
    to > done && tokens.push({ role: 'space', text: text.slice(done, to), from: done });
  for (const { from, to, kind, ascii } of lexemesOf(text, format) ?? []) {
    addSpace(from);
    const role = kind === 'comment' ? kind : kind === 'sign' ? 'symbol' : 'name';
    const written = text.slice(from, (done = to));
    const token: Solid = { role, text: written, from, kind, plain: ascii ?? written };
    tokens.push(token);
    if (kind !== 'comment') solid.push(token);
  }
  addSpace(text.length);

  const roleIn = format === 'scribble' ? roleInScribble : roleOf;
  solid.forEach((token, i) => {
    const near = (offset: number) => solid[i + offset]?.plain ?? '';
    if (token.role === 'name') token.role = roleIn(near, token.kind, isParticipant(token.text));
  });
  if (format !== 'scribble') labelArrows(solid);
  return tokens;
}

export interface Parts {
  player: string;
  sends: boolean;
  peer: string;
  label: string;
  lost?: true;
}

/** The parts of `p!q.l`, `p!q.l:lost` or `p?q.l`. Null for any other text. */
export function partsOf(communication: string): Parts | null {
  const [, player, sign, peer, label, lost] =
    /^([^!?]+)([!?])([^.]+)\.(.+?)(:lost)?$/.exec(communication) ?? [];
  return player && peer && label
    ? { player, sends: sign === '!', peer, label, ...(lost && { lost: true }) }
    : null;
}

/** The parts of `p:crash`, `p:timeout` or `p:timeout(2)`. Null for any other text. */
export function soloOf(step: string): { player: string; label: string } | null {
  const [, player, label] = /^([^!?:]+):(crash|timeout(?:\(\d+\))?)$/.exec(step) ?? [];
  return player && label ? { player, label } : null;
}
