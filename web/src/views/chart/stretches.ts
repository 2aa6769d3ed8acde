// Which rows of a long chart are drawn.

/** The rows from `first` up to, but not including, `end`. */
export interface Stretch {
  first: number;
  end: number;
}

/** A chart of up to this many rows is drawn whole. */
const wholeRows = 60;
/** Rows on either side of one that matters. */
const context = 6;
/** To leave out fewer rows would save no room. */
const leastGap = 3;

/** The stretches, in order, that show each of the rows that matter with those around it. */
export function stretchesOf(rows: number, matter: number[]): Stretch[] {
  if (rows <= wholeRows) return [{ first: 0, end: rows }];
  const stretches: Stretch[] = [];
  for (const row of matter.toSorted((a, b) => a - b)) {
    const [first, end] = [row - context, Math.min(rows, row + context + 1)];
    const previous = stretches.at(-1);
    if (previous && first - previous.end < leastGap) previous.end = end;
    else stretches.push({ first: first < leastGap ? 0 : first, end });
  }
  return stretches;
}

/** How many steps all the runs begin with. */
export function sharedStart([first = [], ...others]: string[][]): number {
  const parting = first.findIndex((step, i) => others.some((run) => run[i] !== step));
  return parting < 0 ? first.length : parting;
}
