import wholeUrl from '../../../build/wasm/racetrack-core.wasm?url';
import firstUrl from '../../../build/wasm/racetrack-first.wasm?url';
import FirstWorker from './first.worker.ts?worker&inline';
import { startLexer } from './lexer.ts';

/** A WebAssembly module, and the worker that can run it. */
export type Module = () => Promise<{ binary: ArrayBuffer; Host: new () => Worker }>;

async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`its download failed with status ${response.status}`);
  return response.arrayBuffer();
}

/** Once, or again after a failure. */
function once(load: Module): Module {
  let loaded: ReturnType<Module> | undefined;
  return () =>
    (loaded ??= load().catch((error: unknown) => {
      loaded = undefined;
      throw error;
    }));
}

/** It answers `left-out` to what only the whole one has. */
export const firstModule = once(async () => {
  const binary = await download(firstUrl);
  // Before any answer, since the views set their notation by it.
  await startLexer(binary);
  return { binary, Host: FirstWorker };
});

export const wholeModule = once(async () => ({
  binary: await download(wholeUrl),
  Host: (await import('./whole.worker.ts?worker&inline')).default,
}));
