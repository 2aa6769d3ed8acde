// Where the lifelines stand, so that every name and every label is written in full.

/** Room at the left for the numbers of the steps. */
export const gutter = 38;

const [leastGap, roomyGap] = [56, 170];
/** Between two heads; and beside a label, for the dot and the arrowhead. */
const [headSpace, labelSpace] = [18, 30];

export interface Columns {
  /** Of each lifeline. */
  xs: number[];
  width: number;
}

/** A label of that width between the columns `left` and `right`. */
export interface Crossing {
  left: number;
  right: number;
  width: number;
}

/** The narrowest columns for heads of these widths, spread out if that leaves `room` unused. */
export function columnsFor(heads: number[], crossings: Crossing[], room: number): Columns {
  const gaps = heads
    .slice(1)
    .map((width, i) => Math.max(leastGap, (width + heads[i]!) / 2 + headSpace));
  const sum = (from: number, to: number) => gaps.slice(from, to).reduce((a, b) => a + b, 0);
  const shortFirst = crossings.toSorted((a, b) => a.right - a.left - (b.right - b.left));
  for (const { left, right, width } of shortFirst) {
    const lack = width + labelSpace - sum(left, right);
    if (lack > 0) for (let i = left; i < right; i++) gaps[i]! += lack / (right - left);
  }

  const margin = (head = 0) => Math.max(head, 28) / 2 + 6;
  const [before, after] = [gutter + margin(heads[0]), margin(heads.at(-1))];
  const spare = Math.max(0, room - before - sum(0, gaps.length) - after);
  const share = Math.floor(spare / Math.max(1, heads.length));
  let x = before + Math.min(share / 2, 24);
  const xs = heads.map((_, i) => {
    const gap = gaps[i - 1];
    if (gap !== undefined) x += Math.max(gap, Math.min(gap + share, roomyGap));
    return Math.round(x);
  });
  return { xs, width: Math.ceil(x + after + Math.min(share / 2, 24)) };
}
