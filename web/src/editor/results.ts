// The result of each assertion, beside its line.
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Asserted } from '../core/api.ts';
import { showRunOf, standingOf } from '../state/assertions.ts';

export const setResults = StateEffect.define<Asserted[]>();

class Result extends WidgetType {
  assertion: Asserted;

  constructor(assertion: Asserted) {
    super();
    this.assertion = assertion;
  }

  override eq = (other: Result) => other.assertion === this.assertion;

  toDOM() {
    const { line, trace, message, note } = this.assertion;
    const standing = standingOf(this.assertion);
    const element = document.createElement(trace ? 'button' : 'span');
    element.className = `result ${note ? 'noted' : standing}`;
    // The stylesheet writes it, so that it is no part of the text.
    element.dataset.result = standing + (trace ? ': show the run' : note ? ', with a note' : '');
    element.title = (note ?? message).replaceAll('`', '');
    if (trace) {
      element.ariaLabel = `The assertion on line ${line} ${standing}: show the run`;
      element.onclick = () => showRunOf(this.assertion);
    }
    return element;
  }
}

const gravity = ({ holds, note }: Asserted) =>
  holds === false ? 3 : holds === null ? 2 : note ? 1 : 0;

function decorate(assertions: Asserted[], doc: Text): DecorationSet {
  // A `for` makes many assertions of one line, which shows the gravest.
  const byEnd = new Map<number, Asserted>();
  for (const assertion of assertions.filter(({ to }) => to <= doc.length)) {
    const end = doc.lineAt(assertion.to).to;
    const other = byEnd.get(end);
    if (!other || gravity(assertion) > gravity(other)) byEnd.set(end, assertion);
  }
  const widgets = [...byEnd].map(([end, assertion]) =>
    Decoration.widget({ widget: new Result(assertion), side: 1 }).range(end),
  );
  return Decoration.set(widgets, true);
}

export const results = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, docChanged, newDoc }) {
    const effect = effects.find((made) => made.is(setResults));
    if (effect) return decorate(effect.value, newDoc);
    return docChanged ? Decoration.none : shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});
