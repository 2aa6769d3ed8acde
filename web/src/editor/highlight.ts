import { RangeSetBuilder, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from '@codemirror/view';
import type { Mark } from '../core/api.ts';
import { formatByStart, startLength } from '../core/lexer.ts';
import { colourOf, isParticipant } from '../notation/colours.ts';
import { tokenize, type Token } from '../notation/tokens.ts';

/** How far above the view a comment may open and still be shown as one. */
const lookBack = 4000;

/** Replaces the marks that explain a refusal, and has the participants coloured afresh. */
export const setMarks = StateEffect.define<Mark[]>();

function decorationOf({ role, text }: Token): Decoration {
  const attributes = role === 'participant' ? { style: `color: ${colourOf(text)}` } : undefined;
  return Decoration.mark({ class: `source-${text === '??' ? 'optional' : role}`, attributes });
}

function colour(view: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  const format = formatByStart(view.state.sliceDoc(0, startLength));
  let done = 0;
  for (const { from, to } of view.visibleRanges) {
    const start = Math.max(done, from - lookBack);
    for (const token of tokenize(view.state.sliceDoc(start, to), isParticipant, format)) {
      const [left, right] = [start + token.from, start + token.from + token.text.length];
      if (token.role !== 'space' && right > from) builder.add(left, right, decorationOf(token));
    }
    done = to;
  }
  return builder.finish();
}

const colouring = ViewPlugin.define(
  (view) => ({
    decorations: colour(view),
    update({ docChanged, viewportChanged, transactions }) {
      const answered = transactions.some(({ effects }) => effects.some((e) => e.is(setMarks)));
      if (docChanged || viewportChanged || answered) this.decorations = colour(view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

const culprits = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, docChanged, newDoc }) {
    const marks = effects.find((effect) => effect.is(setMarks))?.value;
    if (!marks) return docChanged ? Decoration.none : shown;
    const ranges = marks
      .filter(({ from, to }) => from < to && to <= newDoc.length)
      .map(({ from, to, note }) => {
        const attributes = { title: note.replaceAll('`', '') };
        return Decoration.mark({ class: 'culprit', attributes }).range(from, to);
      });
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

export const highlighting = [colouring, culprits];
