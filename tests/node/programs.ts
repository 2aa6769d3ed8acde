// The two builds of the command line, which `./dev test` makes before it runs these tests.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const root = join(import.meta.dirname, '../..');
export const native = join(root, 'build/bin/racetrack');
export const nodeScript = join(root, 'build/package/npm/cli.js');
export const programs = [
  { name: 'native', command: [native] },
  { name: 'WebAssembly', command: [process.execPath, nodeScript] },
];

/** The WebAssembly library, in this process. */
export async function library() {
  const { loadRacetrack } = await import('../../wasm/racetrack.ts');
  return loadRacetrack(readFileSync(join(root, 'build/wasm/racetrack-core.wasm')));
}

export interface Ran {
  /** The exit status, or the name of the signal that ended it. */
  status: number | string;
  out: string;
  errors: string;
}
interface Setting {
  input?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string | undefined>;
}

export function run([file, ...args]: string[], { input, cwd = root, env }: Setting = {}) {
  return new Promise<Ran>((resolve) => {
    const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 29 };
    const child = execFile(file, args, options, (error, out, errors) =>
      resolve({ status: error?.signal ?? error?.code ?? 0, out, errors }),
    );
    // A program may end before it has read its input.
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Runs a Bash script in which `racetrack` is the given command. */
export function shell(command: string[], script: string, setting?: Setting) {
  const prelude = 'program=("$@"); racetrack() { "${program[@]}" "$@"; };';
  return run(['bash', '-c', `${prelude} ${script}`, 'bash', ...command], setting);
}

/** An empty folder outside the checkout, which is removed after the suite. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'racetrack-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
