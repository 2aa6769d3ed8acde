import { signal as observable } from '@preact/signals';
import { version } from '../../../package.json';
import type { Command, Diagnostic, ErrorAnswer, Request, Response } from './api.ts';
import { firstModule, wholeModule } from './modules.ts';
import type { FromWorker, ToWorker } from './serve.ts';

/** A cancelled request may run this long, since most end sooner than a new worker starts. */
const graceMs = 150;
/** WebAssembly never gives memory back, so a worker that has searched this long is replaced. */
const retireMs = 2000;

/** The checker itself has failed, and not its download or its worker. */
class Trap extends Error {}

function exchange(
  worker: Worker,
  message: ToWorker,
  signal?: AbortSignal,
  tell?: (progress: string) => void,
): Promise<FromWorker> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let giveUp: () => void;
  return new Promise<FromWorker>((resolve, reject) => {
    giveUp = () => (timer = setTimeout(() => reject(new Error('cancelled')), graceMs));
    signal?.addEventListener('abort', giveUp);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.progress !== undefined) tell?.(data.progress);
      else if (data.trap !== undefined) reject(new Trap(data.trap));
      else resolve(data);
    };
    worker.onerror = (event) => reject(new Error(event.message || 'its worker did not start'));
    worker.postMessage(message);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  });
}

/** A long trace crosses to the worker and into the core much faster as one string. */
const packed = (request: Request): Request =>
  'trace' in request && Array.isArray(request.trace)
    ? { ...request, trace: request.trace.join(' ') }
    : request;

function failure(status: 1 | 4, code: string, message: string): ErrorAnswer {
  const nowhere = { line: 1, column: 1, from: 0, to: 0, excerpt: '' };
  const diagnostics: Diagnostic[] = [{ severity: 'error', code, message, ...nowhere }];
  return { verdict: 'error', status, version, options: {}, diagnostics };
}

function breakdown(error: unknown): ErrorAnswer {
  const cause = error instanceof Error ? error.message : String(error);
  const blame = error instanceof Trap ? ' This is a bug in Racetrack.' : '';
  const message = `The checker stopped (${cause}).${blame} Your text is unchanged, and any edit starts a fresh checker.`;
  return failure(4, 'internal', message);
}

/** A worker that answers requests in turn. A trap or a cancelled request replaces it. */
export class CoreThread {
  /** Of the request in hand, once that has taken a second. */
  readonly progress = observable('');
  private worker: Worker | undefined;
  private module = firstModule;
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
        const { binary, Host } = await this.module();
        this.worker = new Host();
        await exchange(this.worker, binary);
      }
      if (signal?.aborted) return breakdown('cancelled');
      const started = performance.now();
      const { answer } = await exchange(this.worker, packed(request), signal, (line) => {
        this.progress.value = signal?.aborted ? '' : line;
      });
      if (answer?.diagnostics[0]?.code === 'left-out') {
        await wholeModule();
        this.stop();
        this.module = wholeModule;
        return await this.run(request, signal);
      }
      if (performance.now() - started > retireMs) this.stop();
      const refused = answer?.verdict === 'left-waiting' || answer?.verdict === 'not-implementable';
      if (!refused || request.command === 'project') return answer;
      return failure(1, answer.verdict, answer.message);
    } catch (error) {
      this.stop();
      return breakdown(error);
    } finally {
      this.progress.value = '';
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
  repairing: new CoreThread(),
};
