// What the user has chosen about a text lasts as long as the text still declares it.
import { solid } from './difference.ts';

const uncommented = (text: string) => text.replace(/\/\/.*/g, '');

export function declaresProtocol(text: string, name: string): boolean {
  const declarations = uncommented(text).matchAll(/\bprotocol\s+([^\s(<]+)/g);
  return [...declarations].some(([, declared]) => declared === name);
}

export const everyRole = '*';

export function declaresRole(text: string, name: string): boolean {
  const declarations = uncommented(text).matchAll(/\brole\s+([^\s,)]+)/g);
  return [...declarations].some(([, declared]) => declared === name);
}

/** Another protocol must not inherit the leave to wait that was given in this one. */
export function optionalAfterEdit(roles: string[], after: string): string[] {
  if (roles.length === 0) return roles;
  // A role of a family, such as `w3`, may be written `w(i)`.
  const stem = (name: string) => name.replace(/[^\p{L}\p{M}].*/u, '');
  const words = new Set(
    uncommented(after)
      .split(/[^\p{L}\p{M}\p{N}_]+/u)
      .map(stem),
  );
  const kept = roles.filter((role) => role === everyRole || words.has(stem(role)));
  return kept.length === roles.length ? roles : kept;
}

/** For each `let` of the text, the rest of its line. */
export function letsOf(text: string): Map<string, string> {
  const lets = uncommented(text).matchAll(/\blet\s+([^\s=]+)\s*=(?=(.{0,200}))/g);
  return new Map(Array.from(lets, ([, name = '', value = '']) => [name, solid(value)]));
}

/** Whoever edits a `let` means the value that they write, so the one from its field goes. */
export function constantsAfterEdit(values: Record<string, number>, before: string, after: string) {
  const entries = Object.entries(values);
  if (entries.length === 0 || before === after) return values;
  const [old, now] = [letsOf(before), letsOf(after)];
  const kept = entries.filter(([name]) => now.has(name) && now.get(name) === old.get(name));
  return kept.length === entries.length ? values : Object.fromEntries(kept);
}
