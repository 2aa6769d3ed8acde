import createCore from '#core';
import { startInstance, type Racetrack } from './instance.ts';

export type { Racetrack } from './instance.ts';
export type * from './types.ts';

/** Starts an instance from the bytes of `racetrack-core.wasm`. */
export function loadRacetrack(wasmBinary: ArrayBuffer | Uint8Array): Promise<Racetrack> {
  return startInstance(createCore, wasmBinary);
}
