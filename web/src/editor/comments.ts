// The sign that Ctrl+/ puts in and takes out.
import { EditorState, StateEffect, StateField } from '@codemirror/state';
import { formats } from '../../../wasm/tables.ts';
import type { Format } from '../core/api.ts';
import { formatByStart, lexemesOf, startLength } from '../core/lexer.ts';
import { replacesAll } from './belongings.ts';

/** Tells the format that the text has been read in. */
export const setFormat = StateEffect.define<Format>();

function formatIn(state: EditorState, otherwise: Format): Format {
  const shown = formatByStart(state.sliceDoc(0, startLength));
  return shown === 'session' ? otherwise : shown;
}

/** A text whose start is commented out or half typed shows no format, and keeps the one it had. */
const lastFormat = StateField.define<Format>({
  create: () => 'session',
  update(last, made) {
    const read = made.effects.find((effect) => effect.is(setFormat));
    if (read) return read.value;
    if (!made.docChanged) return last;
    return replacesAll(made) ? 'session' : formatIn(made.startState, last);
  },
});

const formatOfText = (state: EditorState) => formatIn(state, state.field(lastFormat));

/** Whether what is put at `offset` becomes part of a comment that opens on its line. */
export function isInComment(state: EditorState, offset: number): boolean {
  const before = state.sliceDoc(state.doc.lineAt(offset).from, offset);
  if (before.trim() === '') return false;
  return lexemesOf(`${before} x`, formatOfText(state))?.at(-1)?.kind === 'comment';
}

/** A format may have several signs, so a line that is a comment already goes by its own. */
const signs = EditorState.languageData.of((state, offset) => {
  const { from, text } = state.doc.lineAt(offset);
  const [start = '', own] = /^\s*(\/\/|--|#|%|\(\*\))/.exec(text) ?? [];
  const format = formatOfText(state);
  const { comment } = formats.filter((each) => each.reads).find(({ name }) => name === format)!;
  return [
    { commentTokens: { line: own && isInComment(state, from + start.length) ? own : comment } },
  ];
});

export const commenting = [lastFormat, signs];
