import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

export const records = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.json.gz'));
export const readRecord = (name) =>
  JSON.parse(gunzipSync(readFileSync(join(import.meta.dirname, name))).toString());

// What a release promises of an answer: every field, less the wording and the count of work done.
const wording = new Set([
  'message',
  'details',
  'why',
  'note',
  'title',
  'typeNote',
  'states',
  'version',
]);
// These texts are written for people too. The exports' own tests give them to their consumers.
const laidOut = new Set(['session', 'latex', 'promela']);

/** The answer, with only the JSON type of each field that may change. */
export function promised(request, answer) {
  const kept = JSON.parse(
    JSON.stringify(answer, (key, value) => (wording.has(key) ? typeof value : value)),
  );
  if ((laidOut.has(request.to) || request.command === 'certify') && 'text' in kept)
    kept.text = typeof kept.text;
  return kept;
}
