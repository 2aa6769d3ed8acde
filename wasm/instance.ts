import { requestToJson } from './request-json.ts';
import type { Command, ErrorAnswer, Request, Response } from './types.ts';

export type Progress = (line: string) => void;

const ignore: Progress = () => undefined;

export interface Racetrack {
  /**
   * Blocks until it has the answer, so a page calls it in a worker. Bad input and spent budgets are
   * answers. It throws only if the WebAssembly traps; load a new instance then. `progress` gets a line
   * each second, and must not throw.
   */
  respond<C extends Command>(request: Request<C>, progress?: Progress): Response<C>;
}

/** Puts typed requests to a module that has started. */
export function racetrackOf(core: {
  respond(request: string, progress: Progress): string;
}): Racetrack {
  /** The core's own refusal has all that an answer needs, and lacks only the reason. */
  function refuse(message: string): ErrorAnswer {
    const answer = JSON.parse(core.respond('null', ignore)) as ErrorAnswer;
    return { ...answer, diagnostics: answer.diagnostics.map((usage) => ({ ...usage, message })) };
  }

  return {
    respond<C extends Command>(request: Request<C>, progress = ignore) {
      const written = requestToJson(request);
      return (
        'json' in written
          ? JSON.parse(core.respond(written.json, progress))
          : refuse(written.problem)
      ) as Response<C>;
    },
  };
}
