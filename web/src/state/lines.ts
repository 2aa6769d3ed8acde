// Lists of lines, as `locked` writes them: "1-3,7".

/** The first and the last line, from 1. */
export type Lines = [first: number, last: number];

/** In order, with neighbours joined. */
function joined(ranges: Lines[]): Lines[] {
  const all: Lines[] = [];
  for (const [first, last] of ranges.toSorted(([a], [b]) => a - b)) {
    const before = all.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else all.push([first, last]);
  }
  return all;
}

/** Null unless `list` is well formed. */
export function parseLines(list: string): Lines[] | null {
  const ranges: Lines[] = [];
  for (const part of list.split(',').filter((each) => each.trim() !== '')) {
    const [, first = 0, last = first] =
      /^(\d{1,9})(?:\s*[-–]\s*(\d{1,9}))?$/.exec(part.trim()) ?? [];
    if (+first < 1 || +last < +first) return null;
    ranges.push([+first, +last]);
  }
  return joined(ranges);
}

export const printLines = (ranges: Lines[]) =>
  joined(ranges)
    .map(([first, last]) => (first === last ? first : `${first}-${last}`))
    .join();

/** Tells of a line's number whether `list` has it. */
export function isAmong(list: string) {
  const ranges = parseLines(list) ?? [];
  return (line: number) => ranges.some(([first, last]) => first <= line && line <= last);
}

/** The lines of `text` that pass `test`, and which of those are then locked. */
export function keepLines(
  text: string,
  locked: string,
  test: (line: string, isLocked: boolean) => boolean,
) {
  const holds = isAmong(locked);
  const kept = text
    .split('\n')
    .map((line, i) => [line, holds(i + 1)] as const)
    .filter((each) => test(...each));
  return {
    text: kept.map(([line]) => line).join('\n'),
    locked: printLines(
      kept.flatMap(([, isLocked], i): Lines[] => (isLocked ? [[i + 1, i + 1]] : [])),
    ),
  };
}
