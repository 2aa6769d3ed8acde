const numbers = new Intl.NumberFormat('en');

export const count = (n: number) => numbers.format(n);

export const plural = (n: number, noun: string) => `${count(n)} ${noun}${n === 1 ? '' : 's'}`;

/** Participants in a sentence, as notation: all of them, or the first few of very many. */
export function namesOf(names: string[], most: number): string {
  const shown = names.length > most ? names.slice(0, most - 1) : names;
  const rest = names.length > most ? [`${count(names.length - shown.length)} others`] : [];
  return new Intl.ListFormat('en-GB').format([...shown.map((name) => `\`${name}\``), ...rest]);
}
