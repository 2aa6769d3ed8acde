#!/usr/bin/env node
// `npx racetrack`: the C++ command line, compiled to WebAssembly. system.cpp calls the host below.
import { closeSync, openSync, readdirSync, readFileSync, readSync, writeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { getSystemErrorMap } from 'node:util';
import createProgram from '#cli';

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? message;
  return reason.charAt(0).toUpperCase() + reason.slice(1);
}

/** Another program may have left a shared pipe or terminal non-blocking. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function orReason<T>(call: () => T): T | string {
  try {
    return call();
  } catch (error) {
    return reasonOf(error);
  }
}

const piece = new Uint8Array(2 ** 16);

const host = {
  open: (path: string) => orReason(() => (path === '-' ? 0 : openSync(path, 'r'))),
  read: (descriptor: number) =>
    orReason(() =>
      piece.subarray(
        0,
        blocking(() => readSync(descriptor, piece)),
      ),
    ),
  close(descriptor: number): void {
    if (descriptor !== 0) closeSync(descriptor);
  },

  filesIn(path: string): string[] | null {
    try {
      const entries = readdirSync(path, { withFileTypes: true });
      return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
    } catch {
      return null;
    }
  },

  write(descriptor: number, bytes: Uint8Array): string | undefined {
    try {
      for (let done = 0; done < bytes.length;) {
        done += blocking(() => writeSync(descriptor, bytes, done));
      }
    } catch (error) {
      if (codeOf(error) === 'EPIPE') process.exit(128 + constants.signals.SIGPIPE);
      return reasonOf(error);
    }
  },

  isTerminal: isatty,
  columnsForProgress: () => process.stderr.columns || 80,
  environmentVariable: (name: string) => process.env[name] ?? '',
};

const wasmBinary = readFileSync(new URL('../../wasm/racetrack-cli.wasm', import.meta.url));
const program = await createProgram({ wasmBinary, host });
process.exitCode = program.run(process.argv.slice(2));
