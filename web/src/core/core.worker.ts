import { loadRacetrack, type Racetrack } from '../../../wasm/racetrack.ts';
import type { Request, Response } from './api.ts';

/** The first message is the WebAssembly; every later one is a request. */
export type ToWorker = ArrayBuffer | Request;
/** Each message gets one reply, which for the WebAssembly is empty. */
export type FromWorker = { answer?: Response; trap?: string };

let core: Racetrack;

async function handle(message: ToWorker): Promise<FromWorker> {
  if (!(message instanceof ArrayBuffer)) return { answer: core.respond(message) };
  core = await loadRacetrack(message);
  return {};
}

onmessage = (event: MessageEvent<ToWorker>) => {
  handle(event.data).then(
    (reply) => postMessage(reply),
    (error) => postMessage({ trap: String(error) } satisfies FromWorker),
  );
};
