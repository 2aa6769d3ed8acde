// The core's lexers. They run on the page's own thread, so that colours keep up with typing.
// Charts are drawn by the same instance.
import createCore from '#first';
import { signal } from '@preact/signals';
import { wellFormed } from '../../../wasm/request-json.ts';
import type { Format, Lexeme } from './api.ts';

type Core = Awaited<ReturnType<typeof createCore>>;

/** A format shows within this many characters, unless more comments than that come first. */
export const startLength = 16_000;

/** Undefined until the module has arrived. */
export const lexer = signal<Core>();

export async function startLexer(wasmBinary: ArrayBuffer | Uint8Array) {
  lexer.value = await createCore({ wasmBinary });
}

/** A trap must not keep an edit from the page, so it only costs the colours or a chart. */
export function askAtOnce(question: (core: Core) => string): string | undefined {
  try {
    return lexer.value && question(lexer.value);
  } catch {
    return undefined;
  }
}

export const formatByStart = (text: string) =>
  (askAtOnce((core) => core.formatByStart(wellFormed(text.slice(0, startLength)))) ??
    'session') as Format;

export function lexemesOf(text: string, format: Format): Lexeme[] | undefined {
  const json = askAtOnce((core) => core.lexemes(wellFormed(text), format));
  return json === undefined ? undefined : (JSON.parse(json) as { lexemes: Lexeme[] }).lexemes;
}
