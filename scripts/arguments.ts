import type { Request } from '../wasm/types.ts';

/** The command line that makes the request, with its text on standard input. */
export function argumentsOf(request: Request): string[] {
  const options = Object.entries(request).flatMap(([field, value]) => {
    if (field === 'command' || field === 'text') return [];
    if (field === 'set') {
      return Object.entries(request.set ?? {}).flatMap(([name, n]) => ['--set', `${name}=${n}`]);
    }
    if (field === 'optional')
      return [request.optional ?? []].flat().flatMap((role) => ['--optional', role]);
    const name = field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const isOnByDefault = ['alternative', 'assertions', 'followType'].includes(field);
    if (value === isOnByDefault) return [];
    if (typeof value === 'boolean') return value ? `--${name}` : `--no-${name}`;
    return [`--${name}`, Array.isArray(value) ? value.join(' ') : String(value)];
  });
  return [request.command, '-', '--json', ...options];
}
