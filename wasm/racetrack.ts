import coqLibrary from '#coq-library';
import { startInstance, type Racetrack } from './instance.ts';

export type { Racetrack } from './instance.ts';
export type * from './types.ts';

/** Starts an instance from the bytes of `racetrack-core.wasm`. */
export async function loadRacetrack(wasmBinary: ArrayBuffer | Uint8Array): Promise<Racetrack> {
  const instance = await startInstance(wasmBinary);
  instance.provideCoqLibrary(coqLibrary);
  return instance;
}
