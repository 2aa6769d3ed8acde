import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  redo,
  undo,
} from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics, type Diagnostic as Underline } from '@codemirror/lint';
import { Annotation, EditorState, type ChangeSpec } from '@codemirror/state';
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from '@codemirror/view';
import { batch, effect, untracked } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Diagnostic, Span } from '../core/api.ts';
import { lexer } from '../core/lexer.ts';
import { desk, rename } from '../keeping/documents.ts';
import { nameFor } from '../parts/download.ts';
import { isTextField, useKeys } from '../parts/keys.ts';
import { annotations } from '../state/advice.ts';
import { assertions, diagnostics, marks, outline, participants } from '../state/analysis.ts';
import { difference, solid } from '../state/difference.ts';
import { edit, fileName, opened, rewrite, text } from '../state/page.ts';
import { annotating, setAnnotations } from './annotations.ts';
import { highlighting, setMarks } from './highlight.ts';
import { results, setResults } from './results.ts';

/** Marks a change that the page made to the user's text, which stays the same draft. */
const revision = Annotation.define<boolean>();

function report({ changes, transactions, startState, state }: ViewUpdate) {
  const after = state.doc.toString();
  const size = { erased: 0, inserted: 0 };
  changes.iterChangedRanges((fromA, toA, fromB, toB) => {
    size.erased += toA - fromA;
    size.inserted += toB - fromB;
  });
  const respaced = size.erased > 1 && solid(startState.doc.toString()) === solid(after);
  if (respaced || transactions.some((made) => made.annotation(revision))) size.erased = 0;
  desk.noteEdit(size);
  edit(after);
}

const extensions = [
  lineNumbers(),
  history(),
  bracketMatching(),
  highlightSpecialChars(),
  highlighting,
  annotating,
  results,
  keymap.of([...defaultKeymap, ...historyKeymap]),
  placeholder('Type or paste a session, such as  p[q!hello] || q[p?hello]'),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Session', tabindex: '0' }),
  // The page opens a dropped file as a document; the editor would paste it in.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  EditorView.updateListener.of((update) => update.docChanged && report(update)),
];

const editor = new EditorView();

/** Makes a change that one Undo takes back, and checks the result at once. */
export function applyEdits(changes: ChangeSpec, sameDraft = true) {
  batch(() => {
    editor.dispatch({ changes, annotations: [isolateHistory.of('full'), revision.of(sameDraft)] });
    rewrite(editor.state.doc.toString());
  });
}

/** The same text is no change, and so keeps the trace. */
export function replaceText(next: string, sameDraft = true) {
  if (next !== text.peek()) applyEdits(difference(text.peek(), next), sameDraft);
}

/** Another tool's file stays as a draft, and its translation gets a name that fits. */
export function replaceByNative(next: string) {
  const native = outline.value?.format === 'session';
  replaceText(next, native);
  if (!native && fileName.value) rename(nameFor('session'));
}

export const focusEditor = () => editor.focus();

/** Undo and Redo reach the editor from the buttons that change its text, and from anywhere else. */
function undoFromAfar(event: KeyboardEvent) {
  const { ctrlKey, metaKey, shiftKey, altKey, target } = event;
  if (!(ctrlKey || metaKey) || altKey || isTextField(target) || !editor.dom.offsetParent) return;
  const command = { z: shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  if (command?.(editor)) event.preventDefault();
}

const clamp = (offset: number) => Math.min(offset, editor.state.doc.length);

export function select({ from, to }: Span) {
  editor.dispatch({ selection: { anchor: clamp(from), head: clamp(to) }, scrollIntoView: true });
  editor.focus();
}

function underline({ from, to, severity, message, fix, otherFix }: Diagnostic): Underline {
  const actions = [fix, otherFix]
    .filter((offer) => offer !== undefined)
    .map(({ title, edits }) => ({
      name: title.replaceAll('`', ''),
      apply: () => applyEdits(edits),
    }));
  return {
    from: clamp(from),
    to: clamp(to),
    severity,
    message: message.replace(/`([^`]+)`/g, '$1'),
    actions,
  };
}

function followPage() {
  let shown: object | undefined;
  return effect(() => {
    const [opening, problems, culprits] = [opened.value, diagnostics.value, marks.value];
    const [annotated, asserted] = [annotations.value, assertions.value];
    // The colours depend on both.
    void [participants.value, lexer.value];
    untracked(() => {
      if (opening !== shown) editor.setState(EditorState.create({ doc: text.value, extensions }));
      shown = opening;
      const underlines = problems.filter(({ code }) => code !== 'internal').map(underline);
      editor.dispatch(setDiagnostics(editor.state, underlines), {
        effects: [setMarks.of(culprits), setAnnotations.of(annotated), setResults.of(asserted)],
      });
    });
  });
}

export function Editor() {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    frame.current?.append(editor.dom);
    return followPage();
  }, []);
  useKeys(undoFromAfar);
  return <div class="editor" ref={frame} />;
}
