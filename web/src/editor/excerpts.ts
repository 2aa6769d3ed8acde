import { difference } from '../state/difference.ts';

const length = 56;
/** How much is shown before the place where a text parts from the one most like it. */
const lead = 16;

const oneLine = (text: string) => text.replace(/\s+/g, ' ').trim();

/** The comment that a text opens with, which is mostly its title. */
export function headingOf(text: string): string | undefined {
  const comment = /^\s*\/\/(.*)/.exec(text)?.[1]?.trim();
  if (!comment) return undefined;
  return comment.length > length ? `${comment.slice(0, length)}…` : comment;
}

/** A line of each text that tells it from the others: its start, or where it first differs. */
export function excerptsOf(texts: string[]): string[] {
  const codes = texts.map((text) => oneLine(text.replace(/\/\/.*/g, '')));
  // Comments are left out, unless they are all there is to go by.
  const lines = codes.map((code, i) =>
    code !== '' && codes.indexOf(code) === codes.lastIndexOf(code) ? code : oneLine(texts[i]!),
  );
  const sorted = [...new Set(lines)].sort();
  const places = new Map(sorted.map((line, i) => [line, i]));
  return lines.map((line) => {
    const place = places.get(line) ?? 0;
    const neighbours = [sorted[place - 1] ?? '', sorted[place + 1] ?? ''];
    const parting = Math.max(...neighbours.map((other) => difference(line, other).from));
    const [head, from] =
      parting < length - 4 ? ['', 0] : [`${line.slice(0, lead)}…`, parting - lead];
    const to = from + length - head.length;
    return `${head}${line.slice(from, to)}${to < line.length ? '…' : ''}`;
  });
}

/** For each of these titles, newest first: '' for the oldest that has it, then ' (2)' and so on. */
export function numbersOf(titles: string[]): string[] {
  const taken = new Set<string>();
  const numbers = [...titles].reverse().map((title) => {
    let number = '';
    for (let n = 2; taken.has(title + number); n++) number = ` (${n})`;
    taken.add(title + number);
    return number;
  });
  return numbers.reverse();
}
