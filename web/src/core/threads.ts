import { version } from '../../../package.json';
import { rulesOf } from '../state/switches.ts';
import type { Command, ErrorAnswer, Request, Response } from './api.ts';
import * as first from './builds/first.ts';
import type { FromWorker, ToWorker } from './serve.ts';

/** A cancelled request may run this long, since most end sooner than a new worker starts. */
const graceMs = 150;
/** WebAssembly never gives memory back, so a worker that has searched this long is replaced. */
const retireMs = 2000;

/** Loads a build once, or again after a failure. */
function loader(locate: () => Promise<typeof first>) {
  let download: Promise<{ CoreWorker: typeof first.CoreWorker; binary: ArrayBuffer }> | undefined;
  return () =>
    (download ??= locate()
      .then(async ({ wasmUrl, CoreWorker }) => {
        const response = await fetch(wasmUrl);
        if (!response.ok) throw new Error(`its download failed with status ${response.status}`);
        return { CoreWorker, binary: await response.arrayBuffer() };
      })
      .catch((error: unknown) => {
        download = undefined;
        throw error;
      }));
}

const loadFirst = loader(() => Promise.resolve(first));
const loadWhole = loader(() => import('./builds/whole.ts'));
/** What new workers run: the whole core, once that has been fetched. */
let load = loadFirst;

const needsWhole = (answer?: Response) => answer?.diagnostics[0]?.code === 'not-loaded';

function exchange(worker: Worker, message: ToWorker, signal?: AbortSignal): Promise<FromWorker> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let giveUp: () => void;
  return new Promise<FromWorker>((resolve, reject) => {
    giveUp = () => (timer = setTimeout(() => reject(new Error('cancelled')), graceMs));
    signal?.addEventListener('abort', giveUp);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
      data.trap === undefined ? resolve(data) : reject(new Error(data.trap));
    worker.onerror = (event) => reject(new Error(event.message || 'its worker did not start'));
    worker.postMessage(message);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  });
}

function breakdown(request: Request, error: unknown): ErrorAnswer {
  const cause = error instanceof Error ? error.message : String(error);
  const message = `The checker stopped (${cause}). Your text is unchanged, and any edit starts a fresh checker.`;
  const nowhere = { line: 1, column: 1, from: 0, to: 0, excerpt: '' };
  return {
    verdict: 'error',
    status: 4,
    version,
    options: rulesOf(request),
    diagnostics: [{ severity: 'error', code: 'internal', message, ...nowhere }],
  };
}

/** A worker that answers requests in turn. A trap or a cancelled request replaces it. */
class CoreThread {
  private worker: Worker | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  /** Never rejects: a trap, and a request that was cancelled in time, give an error answer. */
  ask<C extends Command>(request: Request<C>, signal?: AbortSignal): Promise<Response<C>> {
    const answer = this.turn.then(() => this.run(request, signal));
    this.turn = answer;
    return answer as Promise<Response<C>>;
  }

  private async run(request: Request, signal?: AbortSignal): Promise<Response | undefined> {
    try {
      if (!this.worker) {
        const { CoreWorker, binary } = await load();
        this.worker = new CoreWorker();
        await exchange(this.worker, binary);
      }
      if (signal?.aborted) return breakdown(request, 'cancelled');
      const started = performance.now();
      const { answer } = await exchange(this.worker, request, signal);
      if (performance.now() - started > retireMs) this.stop();
      if (!needsWhole(answer)) return answer;
      await loadWhole();
      load = loadWhole;
      this.stop();
      return await this.run(request, signal);
    } catch (error) {
      this.stop();
      return breakdown(request, error);
    }
  }

  private stop() {
    this.worker?.terminate();
    this.worker = undefined;
  }
}

/** One for each kind of work, so that a step never waits behind a search. Each starts on first use. */
export const threads = {
  stepping: new CoreThread(),
  typing: new CoreThread(),
  verifying: new CoreThread(),
  views: new CoreThread(),
  advising: new CoreThread(),
};
