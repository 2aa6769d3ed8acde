// The log that is held against the text. No link or draft keeps it.
import { signal } from '@preact/signals';

export const log = signal<{ name: string; text: string } | null>(null);

export const maxLogBytes = 32 * 2 ** 20;

export const isNamedAsLog = (name: string) => /\.(jsonl|ndjson|csv|tsv|log)$/i.test(name);

/** Whether it starts with JSON, or with a row that names the three columns. No document does. */
export function startsAsLog(text: string): boolean {
  const row = /^\s*(?:sep=.\s+)?([\w"][\w ",;\t-]*)[\r\n]/.exec(text.slice(0, 4096))?.[1] ?? '';
  const cells = row
    .toLowerCase()
    .split(/[,;\t]/)
    .map((cell) => cell.replaceAll('"', '').trim());
  return (
    /^[\s[]*\{\s*"/.test(text) || ['from', 'to', 'label'].every((name) => cells.includes(name))
  );
}
