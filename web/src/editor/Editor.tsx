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
import { Annotation, EditorState, type ChangeSpec, type Transaction } from '@codemirror/state';
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { batch, effect, untracked } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Diagnostic, Span } from '../core/api.ts';
import { lexer } from '../core/lexer.ts';
import type { Edit } from '../keeping/desk.ts';
import { desk } from '../keeping/documents.ts';
import { fragmentIn } from '../keeping/link.ts';
import { openLink } from '../keeping/start.ts';
import { nameFor } from '../parts/download.ts';
import { isTextField, useKeys } from '../parts/keys.ts';
import { annotations } from '../state/advice.ts';
import { assertions, diagnostics, marks, outline, participants } from '../state/analysis.ts';
import { difference, solid } from '../state/difference.ts';
import type { Lines } from '../state/lines.ts';
import { checkNow, edit, file, opened, text, work } from '../state/page.ts';
import { annotating, setAnnotations } from './annotations.ts';
import { belongings, carriedBy, carry, type Belongings } from './belongings.ts';
import { commenting, isInComment, setFormat } from './comments.ts';
import { highlighting, setMarks } from './highlight.ts';
import { locks } from './locks.ts';
import { results, setResults } from './results.ts';

/** Marks a change that the page made to the user's text, which stays the same draft. */
const revision = Annotation.define<boolean>();

function sizeOf(made: Transaction): Edit {
  const size = { erased: 0, inserted: 0 };
  made.changes.iterChangedRanges((fromA, toA, fromB, toB) => {
    size.erased += toA - fromA;
    size.inserted += toB - fromB;
  });
  const respaced =
    size.erased > 1 && solid(made.startState.doc.toString()) === solid(made.newDoc.toString());
  return respaced || made.annotation(revision) ? { ...size, erased: 0 } : size;
}

/** Hands an edit to the page, and to the draft that it belongs to. */
function report(made: Transaction) {
  const { draft, file: next = file.peek(), ...settings } = carriedBy(made);
  const after = made.newDoc.toString();
  batch(() => {
    edit({ ...settings, text: after });
    file.value = next;
    if (draft && desk.leadsBackTo(draft, after))
      desk.open({ work: work.peek(), file: next, draft });
    else desk.noteEdit(sizeOf(made));
  });
}

/** A link is opened, which is the only way into a copy that is a file. A comment may quote one. */
function pasteLink({ clipboardData }: ClipboardEvent, { state }: EditorView) {
  const fragment = fragmentIn(clipboardData?.getData('text/plain') ?? '');
  if (!fragment || isInComment(state, state.selection.main.from)) return false;
  void openLink(fragment);
  return true;
}

const extensions = [
  lineNumbers(),
  history(),
  belongings,
  locks,
  commenting,
  bracketMatching(),
  highlightSpecialChars(),
  highlighting,
  annotating,
  results,
  keymap.of([...defaultKeymap, ...historyKeymap]),
  placeholder('Type a session, such as  p[q!hello] || q[p?hello],  or paste one or a link'),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Session', tabindex: '0' }),
  // The page opens a dropped file as a document; the editor would paste it in.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  EditorView.domEventHandlers({ paste: pasteLink }),
  EditorView.updateListener.of(({ transactions }) =>
    transactions.filter((made) => made.docChanged).forEach(report),
  ),
];

const editor = new EditorView();

/** Makes a change that one Undo takes back, `along` with it, and checks the result at once. */
export function applyEdits(changes: ChangeSpec, along: Belongings = {}, sameDraft = true) {
  batch(() => {
    const annotations = [isolateHistory.of('full'), revision.of(sameDraft)];
    editor.dispatch({ changes, annotations, effects: carry.of(along) });
    checkNow();
  });
}

/** The same text is no change, and so keeps the trace. */
export function replaceText(next: string, along: Belongings = {}, sameDraft = true) {
  if (next !== text.peek()) applyEdits(difference(text.peek(), next), along, sameDraft);
}

/** Another tool's file stays as a draft, and its translation gets a name that fits. */
export function replaceByNative(next: string, along: Belongings = {}) {
  const native = outline.value?.format === 'session';
  const renamed = file.value && { ...file.value, name: nameFor('session') };
  replaceText(next, native ? along : { ...along, file: renamed }, native);
}

/** The lines that the selection has a part of. */
export function selectedLines(): Lines[] {
  const { doc, selection } = editor.state;
  const { from, to, empty } = selection.main;
  return empty ? [] : [[doc.lineAt(from).number, doc.lineAt(to - 1).number]];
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
    const format = outline.value?.format;
    // The colours depend on both.
    void [participants.value, lexer.value];
    untracked(() => {
      if (opening !== shown) editor.setState(EditorState.create({ doc: text.value, extensions }));
      shown = opening;
      const underlines = problems.filter(({ code }) => code !== 'internal').map(underline);
      editor.dispatch(setDiagnostics(editor.state, underlines), {
        effects: [
          setMarks.of(culprits),
          setAnnotations.of(annotated),
          setResults.of(asserted),
          ...(format ? [setFormat.of(format)] : []),
        ],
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
