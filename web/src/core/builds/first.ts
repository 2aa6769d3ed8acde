// What the site starts with. It leaves out the commands and exports that few views need.
export { default as wasmUrl } from '../../../../build/wasm/racetrack-first.wasm?url';
export { default as CoreWorker } from './first.worker.ts?worker&inline';
