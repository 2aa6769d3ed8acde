// What belongs to a text travels with it: an edit carries all that it changes besides the text,
// and the editor's history carries the old values back.
import { invertedEffects } from '@codemirror/commands';
import { EditorState, StateEffect, type Transaction } from '@codemirror/state';
import { desk } from '../keeping/documents.ts';
import { choicesAfterEdit } from '../state/choices.ts';
import { solid } from '../state/difference.ts';
import { exampleWith } from '../state/examples.ts';
import type { TextFile } from '../state/file.ts';
import { file, work } from '../state/page.ts';
import { blankWork, type Work } from '../state/work.ts';

/** Each is left out unless the edit sets it. */
export type Belongings = Partial<Work & { file: TextFile | null; draft: string | null }>;

export const carry = StateEffect.define<Belongings>();

/** The history joins quick edits with the latest first, so the oldest values win. */
export const carriedBy = ({ effects }: Transaction) =>
  effects.reduce<Belongings>((all, each) => (each.is(carry) ? { ...all, ...each.value } : all), {});

const pick = (from: Belongings, names: string[]): Belongings =>
  Object.fromEntries(Object.entries(from).filter(([name]) => names.includes(name)));

/** A longer stretch is taken to hold something, so that a keystroke does not read a large text. */
const maxBlank = 1000;

/** Whether the user puts another text in place of all that was there. */
export function replacesAll(made: Transaction): boolean {
  if (!['input', 'delete'].some((kind) => made.isUserEvent(kind))) return false;
  const before = made.startState.doc;
  let spares = false;
  made.changes.iterGaps((from, _, length) => {
    spares ||= length > maxBlank || before.sliceString(from, from + length).trim() !== '';
  });
  if (spares) return false;
  const gone = solid(before.toString());
  return gone !== '' && gone !== solid(made.newDoc.toString());
}

/** Another text inherits no file, no choice, and no switch or version that came with an example. */
function cleanSlate({ text, other }: Work): Belongings {
  const example = exampleWith(text);
  const switched = [
    ...Object.keys(example?.options ?? {}),
    ...(example?.other === other ? ['other'] : []),
  ];
  const names = ['protocol', 'constants', 'optional', 'ignoreData', ...switched];
  return { ...pick(blankWork, names), file: null };
}

const present = (): Belongings => ({ ...work.peek(), file: file.peek() });

/** Adds what an edit ends to what it carries already. */
const ending = EditorState.transactionExtender.of((made) => {
  if (!made.docChanged) return null;
  const before = work.peek();
  // What is pasted over an exercise is another answer to the same question.
  const left =
    replacesAll(made) && !before.locked
      ? cleanSlate(before)
      : choicesAfterEdit(before, made.newDoc.toString());
  const [now, given] = [present(), carriedBy(made)];
  const ends = ([name, value]: [string, unknown]) =>
    !(name in given) && JSON.stringify(value) !== JSON.stringify(now[name as keyof Belongings]);
  const ended = Object.entries({ ...left, trace: [], at: 0, ownTrace: [] }).filter(ends);
  return { effects: carry.of(Object.fromEntries(ended)) };
});

/** Steps are steps of one session, so they come back with the choice of it. */
const steps = ['trace', 'at', 'ownTrace', 'protocol', 'constants'];

const undoing = invertedEffects.of((made) => {
  if (!made.docChanged) return [];
  const names = Object.keys(carriedBy(made));
  const stepped = work.peek().trace.length + work.peek().ownTrace.length > 0;
  const old = pick(present(), stepped ? [...names, ...steps] : names);
  return [carry.of({ ...old, draft: desk.document.draft })];
});

export const belongings = [ending, undoing];
