import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { subsetFonts } from './fonts.ts';

const singleName = 'racetrack.html';
const fromHere = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Puts the single file into the site, which offers it for download. */
function offerSingleFile(): Plugin {
  return {
    name: 'offer-single-file',
    generateBundle() {
      const path = fromHere(`../build/${singleName}`);
      if (!existsSync(path))
        this.error(`build/${singleName} is missing: build --mode single first`);
      this.emitFile({ type: 'asset', fileName: singleName, source: readFileSync(path) });
    },
  };
}

function publicUrl(): string {
  const given = process.env.RACETRACK_PUBLIC_URL ?? '';
  if (given === '' || /^https?:\/\/./.test(given)) return given;
  throw new Error(`RACETRACK_PUBLIC_URL must start with https:// or http://, but is ${given}`);
}

export default defineConfig(({ mode }) => {
  const single = mode === 'single';
  return {
    root: fromHere('.'),
    base: './',
    define: {
      __PUBLIC_URL__: JSON.stringify(publicUrl()),
      __OFFLINE_COPY__: JSON.stringify(single ? '' : singleName),
    },
    // The single file holds one module, so it starts with the whole one.
    resolve: {
      alias: single
        ? [
            { find: '#first', replacement: fromHere('../build/wasm/racetrack-core.mjs') },
            { find: /racetrack-first\.wasm/, replacement: 'racetrack-core.wasm' },
          ]
        : [],
    },
    plugins: [
      subsetFonts(fromHere('../build/fonts')),
      single ? viteSingleFile({ outputFileName: singleName }) : offerSingleFile(),
    ],
    // A page opened from disk may start a classic worker from a blob, but not a module.
    worker: { format: 'iife' },
    build: {
      target: 'es2022',
      outDir: fromHere(single ? '../build' : '../build/site'),
      emptyOutDir: !single,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 4096,
      cssCodeSplit: false,
      assetsInlineLimit: 0,
      modulePreload: !single,
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  };
});
