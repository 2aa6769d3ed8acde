/** The text without its white space. */
export const solid = (text: string) => text.replace(/\s+/g, '');

/** The one stretch of `before` to replace, and what to put there, so that it becomes `after`. */
export function difference(before: string, after: string) {
  const shared = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shared && before[head] === after[head]) head++;
  while (head + tail < shared && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
