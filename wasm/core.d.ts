/** What Emscripten makes of bindings.cpp. package.json maps `#core` and `#first-core` to it. */
export default function createCore(settings: {
  wasmBinary: ArrayBuffer | Uint8Array;
}): Promise<{ respond(request: string): string }>;
