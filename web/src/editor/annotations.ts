// Races and unused branches, marked where they are written.
import { StateEffect, StateField, type Range, type Text } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { signal } from '@preact/signals';
import type { Mark, Race } from '../core/api.ts';
import { kindOf, type RaceKind } from '../state/race-kinds.ts';

interface Annotations {
  /** The gravest first. */
  races: Race[];
  unused: Mark[];
}

export const setAnnotations = StateEffect.define<Annotations | undefined>();

/** Where the user last put the cursor, until the text changes. */
export const pointedAt = signal<number | null>(null);

const plain = (sentence: string) => sentence.replaceAll('`', '');

function decorate({ races, unused }: Annotations, doc: Text): DecorationSet {
  const fits = ({ from, to }: Mark) => from < to && to <= doc.length;
  const ranges: Range<Decoration>[] = [];
  const marked = new Set<number>();
  const kindsOnLine = new Map<number, Set<RaceKind>>();
  // Participants who share an equation share its place, which shows the gravest of their races.
  for (const race of races) {
    const spans = race.spans.filter((span) => fits(span) && !marked.has(span.from));
    if (!spans[0]) continue;
    const kind = kindOf(race);
    const attributes = { title: plain(race.message) };
    for (const { from, to } of spans) {
      marked.add(from);
      ranges.push(Decoration.mark({ class: `racing ${kind}`, attributes }).range(from, to));
    }
    const line = doc.lineAt(spans[0].from).from;
    kindsOnLine.set(line, (kindsOnLine.get(line) ?? new Set<RaceKind>()).add(kind));
  }
  for (const [line, found] of kindsOnLine) {
    const kinds = [...found];
    const attributes = { 'data-races': kinds.join(', '), 'data-gravest': kinds[0]! };
    ranges.push(Decoration.line({ attributes }).range(line));
  }
  for (const { from, to, note } of unused.filter(fits))
    ranges.push(Decoration.mark({ class: 'unused', attributes: { title: note } }).range(from, to));
  return Decoration.set(ranges, true);
}

const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, docChanged, newDoc }) {
    const effect = effects.find((made) => made.is(setAnnotations));
    if (effect?.value) return decorate(effect.value, newDoc);
    return effect || docChanged ? Decoration.none : shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export const annotating = [
  decorations,
  EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
    if (docChanged || selectionSet) pointedAt.value = docChanged ? null : state.selection.main.head;
  }),
];
