import { sharedEnds } from '../../state/difference.ts';

export interface Piece {
  kind: 'kept' | 'gone' | 'come';
  text: string;
}

/** How many characters are shown beside a change. */
const context = 24;
/** Fewer words than this in common are chance, and to show them as kept would shred the change. */
const leastKept = 4;

/** A communication such as `q!ok` is one word, so that a change never cuts a name. */
const wordsOf = (text: string) => text.match(/[\p{L}\p{M}\p{N}_'!?]+|[^]/gu) ?? [];

const piece = (kind: Piece['kind'], words: string[]) => ({ kind, text: words.join('') });

function longestRun(old: string[], now: string[]) {
  let best = { i: 0, j: 0, length: 0 };
  for (let i = 0; i < old.length; i++) {
    for (let j = 0; j < now.length; j++) {
      let length = 0;
      while (i + length < old.length && old[i + length] === now[j + length]) length++;
      if (length > best.length) best = { i, j, length };
    }
  }
  return best;
}

/** A hunk is a line or two, so plain search will do. */
function changes(old: string[], now: string[]): Piece[] {
  const { i, j, length } = longestRun(old, now);
  if (length < leastKept) return [piece('gone', old), piece('come', now)];
  return [
    ...changes(old.slice(0, i), now.slice(0, j)),
    piece('kept', old.slice(i, i + length)),
    ...changes(old.slice(i + length), now.slice(j + length)),
  ];
}

const startOf = (text: string) =>
  text.length > context ? `${text.slice(0, context).replace(/\s\S*$/, '')}…` : text;
const endOf = (text: string) =>
  text.length > context ? `…${text.slice(-context).replace(/^\S*\s/, '')}` : text;

/** What goes and what comes as `before` turns into `after`, with a little of what stays around it. */
export function piecesOf(before: string, after: string): Piece[] {
  const [old, now] = [wordsOf(before), wordsOf(after)];
  const [head, tail] = sharedEnds(old, now);
  const pieces: Piece[] = [
    { kind: 'kept', text: endOf(old.slice(0, head).join('').trimStart()) },
    ...changes(old.slice(head, old.length - tail), now.slice(head, now.length - tail)),
    { kind: 'kept', text: startOf(old.slice(old.length - tail).join('')) },
  ];
  return pieces.filter(({ text }) => text !== '');
}
