import createCore from '#core';
import { racetrackOf, type Progress, type Racetrack } from './instance.ts';

export type { Progress, Racetrack };
export type * from './types.ts';

/** Starts an instance from the bytes of `racetrack-core.wasm`. */
export async function loadRacetrack(wasmBinary: ArrayBuffer | Uint8Array): Promise<Racetrack> {
  return racetrackOf(await createCore({ wasmBinary }));
}
