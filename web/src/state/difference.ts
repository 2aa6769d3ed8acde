/** The text without its white space. */
export const solid = (text: string) => text.replace(/\s+/g, '');

/** How many items the two have in common at their start, and of the rest at their end. */
export function sharedEnds(before: string | string[], after: string | string[]) {
  const shared = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shared && before[head] === after[head]) head++;
  while (head + tail < shared && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [head, tail] as const;
}

/** The one stretch of `before` to replace, and what to put there, so that it becomes `after`. */
export function difference(before: string, after: string) {
  const [head, tail] = sharedEnds(before, after);
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
