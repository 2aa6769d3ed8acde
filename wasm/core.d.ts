// What Emscripten makes of bindings.cpp. package.json maps `#core` and `#first` to this file.
export default function createCore(settings: { wasmBinary: ArrayBuffer | Uint8Array }): Promise<{
  respond(request: string, progress: (line: string) => void): string;
  formatByStart(start: string): string;
  lexemes(text: string, format: string): string;
  chart(request: string, trace: string, others: string): string;
}>;
