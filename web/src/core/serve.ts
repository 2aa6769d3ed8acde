import type createCore from '#core';
import { racetrackOf, type Racetrack } from '../../../wasm/instance.ts';
import type { Request, Response } from './api.ts';

/** The first message is the WebAssembly; every later one is a request. */
export type ToWorker = ArrayBuffer | Request;
/** Each message gets one reply, which for the WebAssembly is empty. `progress` may come before it. */
export type FromWorker = { answer?: Response; trap?: string; progress?: string };

const tell = (progress: string) => postMessage({ progress } satisfies FromWorker);

/** Makes this worker answer with the module that `start` belongs to. */
export function serve(start: typeof createCore) {
  let core: Racetrack;

  async function handle(message: ToWorker): Promise<FromWorker> {
    if (!(message instanceof ArrayBuffer)) return { answer: core.respond(message, tell) };
    core = racetrackOf(await start({ wasmBinary: message }));
    return {};
  }

  onmessage = (event: MessageEvent<ToWorker>) => {
    handle(event.data).then(
      (reply) => postMessage(reply),
      (error) => postMessage({ trap: String(error) } satisfies FromWorker),
    );
  };
}
