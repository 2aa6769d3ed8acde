// All of the core.
export { default as wasmUrl } from '../../../../build/wasm/racetrack-core.wasm?url';
export { default as CoreWorker } from './whole.worker.ts?worker&inline';
