import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadRacetrack, type Request } from '../../../wasm/racetrack.ts';
import { root } from './site.ts';

/** What the command line would print. Its native program may not be built yet when these tests run. */
export async function printed(request: Request<'chart'> | Request<'link'>): Promise<string> {
  const core = await loadRacetrack(readFileSync(join(root, 'build/wasm/racetrack-core.wasm')));
  const answer: any = core.respond(request);
  if (answer.status !== 0) throw new Error(JSON.stringify(answer));
  return answer.text;
}
