import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadRacetrack, type Request } from '../../wasm/racetrack.ts';
import { root } from './process.ts';

const racetrack = await loadRacetrack(readFileSync(join(root, 'build/wasm/racetrack-core.wasm')));

/** The seconds of the best of three calls. A request that is left unsettled is an error. */
export function bestWasmCall(name: string, request: Request): number {
  const once = () => {
    const start = performance.now();
    const { status } = racetrack.respond(request);
    if (status > 2) throw new Error(`${request.command} ends with status ${status} on ${name}.`);
    return (performance.now() - start) / 1000;
  };
  return Math.min(once(), once(), once());
}
