// The locked lines of an exercise. Whatever makes an edit, it passes only if they come out of it whole.
import { EditorState, StateField, type Transaction, type TransactionSpec } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { signal } from '@preact/signals';
import { parseLines, printLines, type Lines } from '../state/lines.ts';
import { locked } from '../state/page.ts';
import { carriedBy, carry } from './belongings.ts';

/** Whether the last edit was refused. */
export const refused = signal(false);

const lockedLines = StateField.define<string>({
  create: () => locked.peek(),
  update: (list, made) => carriedBy(made).locked ?? list,
});

/** Each run of locked lines, without its last line end. */
function blocksOf(state: EditorState) {
  const { doc } = state;
  return (parseLines(state.field(lockedLines)) ?? [])
    .filter(([first]) => first <= doc.lines)
    .map(([first, last]) => ({
      from: doc.line(first).from,
      to: doc.line(Math.min(last, doc.lines)).to,
    }));
}

/** The locked lines after an edit. Null if it changes one, or closes the room between two. */
function lockedAfter({ startState, changes, newDoc }: Transaction): string | null {
  const padded = `\n${newDoc.toString()}\n`;
  const ranges: Lines[] = [];
  let free = 0;
  for (const { from, to } of blocksOf(startState)) {
    const block = `\n${startState.sliceDoc(from, to)}\n`;
    const mapped = changes.mapPos(from, 1);
    // A text that is put in place of the whole may well have the same lines.
    const at =
      mapped >= free && padded.startsWith(block, mapped) ? mapped : padded.indexOf(block, free);
    if (at < 0) return null;
    ranges.push([newDoc.lineAt(at).number, newDoc.lineAt(at + to - from).number]);
    free = at + block.length;
  }
  return printLines(ranges);
}

/** What was meant by typing over whole free lines, or after a locked line that ends the text. */
function withLineEnd({ startState: { doc }, changes }: Transaction): TransactionSpec | undefined {
  const edits: { from: number; to: number; insert: string }[] = [];
  changes.iterChanges((from, to, _, __, text) => edits.push({ from, to, insert: text.toString() }));
  const [edit, another] = edits;
  if (!edit || another) return undefined;
  if (edit.from === doc.length) edit.insert = `\n${edit.insert}`;
  else if (edit.to > edit.from + 1 && doc.lineAt(edit.to).from === edit.to) edit.to--;
  return {
    changes: edit,
    selection: { anchor: edit.from + edit.insert.length },
    userEvent: 'input',
  };
}

const guard = EditorState.transactionFilter.of((made) => {
  const { docChanged, startState } = made;
  if (!docChanged || !startState.field(lockedLines) || lockedAfter(made) !== null) return made;
  const byHand = made.isUserEvent('input') || made.isUserEvent('delete');
  const meant = byHand ? withLineEnd(made) : undefined;
  if (meant && lockedAfter(startState.update({ ...meant, filter: false })) !== null) return meant;
  refused.value = true;
  return [];
});

const following = EditorState.transactionExtender.of((made) =>
  made.docChanged && made.startState.field(lockedLines) && !('locked' in carriedBy(made))
    ? { effects: carry.of({ locked: lockedAfter(made) ?? '' }) }
    : null,
);

const lockedLine = Decoration.line({ class: 'locked-line', attributes: { title: 'Locked' } });

const shading = EditorView.decorations.compute(['doc', lockedLines], (state) => {
  const starts: number[] = [];
  for (const { from, to } of blocksOf(state))
    for (let at = from; at <= to; at = state.doc.lineAt(at).to + 1) starts.push(at);
  return Decoration.set(starts.map((at) => lockedLine.range(at)));
});

export const locks = [lockedLines, guard, following, shading];
