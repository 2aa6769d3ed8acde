// Splits notation for display alone. The core does the reading; a wrong guess here costs a colour.

export type Role = 'participant' | 'label' | 'name' | 'keyword' | 'symbol' | 'space' | 'comment';

export interface Token {
  role: Role;
  text: string;
  from: number;
}

const lexemes = (comments: RegExp) =>
  new RegExp(
    String.raw`(\s+)|(${comments.source}|\/\/.*|\/\*[^]*?(?:\*\/|$))|([\p{L}\p{N}\p{M}_]+['’′″]*)|\(\+\)|\|-|\|\||->|\[\[|\]\]|\?\?|[!=]=|\.\.|[^]`,
    'gu',
  );
const nativeLexemes = lexemes(/(?:#|%|(?<!\S)--).*/);
const scribbleLexemes = lexemes(/\(\*\).*|\(\*[^]*?(?:\*\)|$)/);

const wordsOf = (list: string) => new Set(list.split(' '));
const keywords = wordsOf('0 End end END where with and rec μ');
/** These are keywords only where nothing else fits, since they can also be names. */
const familyKeywords = wordsOf('let for sum any if then else in mod or not');
const scribbleKeywords = wordsOf(
  'module import type data sig as aux explicit global nested protocol role from to choice at or rec continue do par and connect disconnect',
);
const opensMessage = /^[<⟨\u2329\u3008]$/;
const afterParticipant = /^(?:[!?[⟦→&]|\?\?|\[\[|->)$/;
const arrow = /^(?:→|->)$/;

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

function roleOf(near: Near, isParticipant: boolean): Role {
  const [before, word, after] = [near(-1), near(0), near(1)];
  const inMessage = (start: number) => opensMessage.test(near(start)) && near(start + 2) === ',';
  if (afterParticipant.test(afterArguments(near)) || arrow.test(before)) return 'participant';
  if (inMessage(-1) || inMessage(-5)) return 'participant';
  if (inMessage(-3)) return 'label';
  if (after === '=') return 'name';
  if (isSign(before)) return after === '.' && isParticipant ? 'participant' : 'label';
  if (before === '.') return keywords.has(word) ? 'keyword' : 'label';
  if (after === '.' && (before === '{' || before === ',')) return 'participant';
  if (keywords.has(word) && (before || after || !isParticipant)) return 'keyword';
  if (isParticipant) return 'participant';
  if (/^\d+$/.test(word)) return 'keyword';
  return familyKeywords.has(word) && /^[\p{L}\p{N}({-]/u.test(after) ? 'keyword' : 'name';
}

function roleInScribble(near: Near, isParticipant: boolean): Role {
  const [before, word, after] = [near(-1), near(0), near(1)];
  if (before === 'protocol' || before === 'do') return 'name';
  if (after === '(') return 'label';
  if (scribbleKeywords.has(word)) return 'keyword';
  if (isParticipant || ['role', 'from', 'to', 'at'].includes(before)) return 'participant';
  return after === 'from' ? 'label' : 'name';
}

/** Marks the `l` of `p -> q : l`, and the first word of each branch of `p -> q : { … }`. */
function labelArrows(solid: Token[]) {
  /** For each open bracket, whether it holds an arrow's branches. */
  const brackets: boolean[] = [];
  let [inArrow, labelIsNext] = [false, false];
  for (const token of solid) {
    const { text, role } = token;
    if (labelIsNext && role !== 'symbol') token.role = 'label';
    if (text === '(' || text === '{') brackets.push(labelIsNext && text === '{');
    if (text === ')' || text === '}') brackets.pop();
    labelIsNext = text === ':' ? inArrow : (text === '{' || text === ',') && !!brackets.at(-1);
    inArrow = arrow.test(text) || (inArrow && text !== ':' && text !== ';');
  }
}

export const looksLikeScribble = (text: string) => /^[\w \t]*\bprotocol\s+\w+\s*[(<]/m.test(text);

export function tokenize(
  text: string,
  isParticipant: (name: string) => boolean,
  scribble = false,
): Token[] {
  const matches = text.matchAll(scribble ? scribbleLexemes : nativeLexemes);
  const tokens = Array.from(matches, (match): Token => {
    const role = match[1] ? 'space' : match[2] ? 'comment' : match[3] ? 'name' : 'symbol';
    return { role, text: match[0], from: match.index };
  });
  const solid = tokens.filter(({ role }) => role !== 'space' && role !== 'comment');
  solid.forEach((token, i) => {
    if (token.role !== 'name') return;
    const near = (offset: number) => solid[i + offset]?.text ?? '';
    token.role = (scribble ? roleInScribble : roleOf)(near, isParticipant(token.text));
  });
  if (!scribble) labelArrows(solid);
  return tokens;
}

export interface Parts {
  player: string;
  sends: boolean;
  peer: string;
  label: string;
}

/** The parts of `p!q.l` or `p?q.l`. Null for any other text, which a link's trace may hold. */
export function partsOf(communication: string): Parts | null {
  const [, player, sign, peer, label] = /^([^!?]+)([!?])([^.]+)\.(.+)$/.exec(communication) ?? [];
  return player && peer && label ? { player, sends: sign === '!', peer, label } : null;
}
