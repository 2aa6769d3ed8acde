// One of the two texts. The editor's is only shown here; the other one is edited here.
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { EditorState, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  runScopeHandlers,
} from '@codemirror/view';
import { effect, untracked } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Span } from '../../core/api.ts';
import { lexer } from '../../core/lexer.ts';
import { entriesOf } from '../../editor/DraftList.tsx';
import { highlighting, setMarks } from '../../editor/highlight.ts';
import { drafts, openDraft } from '../../keeping/documents.ts';
import { participants } from '../../state/analysis.ts';
import { solid } from '../../state/difference.ts';
import { groups } from '../../state/examples.ts';
import { opened, other, text } from '../../state/page.ts';
import { editOther, marksIn, otherSide, sideOf, type Side } from './comparison.ts';

/** Gives the text that this one is compared with. */
const setCounterpart = StateEffect.define<string>();

const differingLine = Decoration.line({ class: 'differs' });

/** Shades the lines that the counterpart does not have, spacing aside. */
const differences = StateField.define({
  create: () => Decoration.none,
  update(shown, { effects, changes, newDoc }) {
    const counterpart = effects.find((each) => each.is(setCounterpart))?.value;
    if (counterpart === undefined) return shown.map(changes);
    if (counterpart.trim() === '') return Decoration.none;
    const known = new Set(['', ...counterpart.split('\n').map(solid)]);
    const lines = Array.from({ length: newDoc.lines }, (_, i) => newDoc.line(i + 1));
    return Decoration.set(
      lines
        .filter((line) => !known.has(solid(line.text)))
        .map(({ from }) => differingLine.range(from)),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

const shared = [
  lineNumbers(),
  highlightSpecialChars(),
  highlighting,
  differences,
  EditorView.lineWrapping,
];

const own = {
  view: new EditorView(),
  text,
  extensions: [
    shared,
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ 'aria-label': 'The editor’s text', tabindex: '0' }),
  ],
};

const second = {
  view: new EditorView(),
  text: other,
  extensions: [
    shared,
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    placeholder('Paste or type the other version here'),
    EditorView.contentAttributes.of({ 'aria-label': 'The other version', tabindex: '0' }),
    // The page opens a dropped file, unless it is dropped here.
    EditorView.domEventHandlers({ drop: (event) => event.stopPropagation() }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) editOther(state.doc.toString());
    }),
  ],
};

const paneOf = (side: Side | undefined) => (side === otherSide.value ? second : own);

export function selectIn(span: Span) {
  const { view } = paneOf(sideOf(span));
  view.dispatch({ selection: { anchor: span.from, head: span.to }, scrollIntoView: true });
  view.focus();
}

/** The opening that each pane shows, since Undo must not lead into another document. */
const shown = new WeakMap<EditorView, object>();

function follow(side: Side) {
  const pane = paneOf(side);
  const { view, extensions } = pane;
  const [doc, counterpart] = [pane.text.value, (pane === own ? other : text).value];
  const [marks, opening] = [marksIn(side), opened.value];
  // The colours depend on both.
  void [participants.value, lexer.value];
  untracked(() => {
    if (shown.get(view) !== opening || view.state.doc.toString() !== doc)
      view.setState(EditorState.create({ doc, extensions }));
    shown.set(view, opening);
    const first = marks.find(({ from }) => from <= doc.length);
    view.dispatch({ effects: [setMarks.of(marks), setCounterpart.of(counterpart)] });
    if (first && !view.hasFocus) view.scrollDOM.scrollTop = view.lineBlockAt(first.from).top - 60;
  });
}

/** Undo takes back what the menu did, and not an edit of the editor's text. */
function undoHere(event: KeyboardEvent) {
  if (!(event.ctrlKey || event.metaKey) || !/^[zy]$/i.test(event.key)) return;
  runScopeHandlers(second.view, event, 'editor');
  event.preventDefault();
}

function Picker() {
  const kept = entriesOf(drafts.value).filter(({ draft }) => draft.id !== openDraft.value);
  const sources = [
    { title: 'The editor', members: [{ title: 'A copy of its text', text: text.value }] },
    {
      title: 'Drafts',
      members: kept.map(({ title, excerpt, draft }) => ({
        title: title ?? excerpt,
        text: draft.work.text,
      })),
    },
    ...groups,
  ].filter(({ members }) => members.length > 0);
  const texts = sources.flatMap(({ members }) => members.map((member) => member.text));

  function take({ currentTarget: menu }: { currentTarget: HTMLSelectElement }) {
    const { view } = second;
    const changes = { from: 0, to: view.state.doc.length, insert: texts[menu.selectedIndex - 1] };
    view.dispatch({ changes, annotations: isolateHistory.of('full') });
    menu.selectedIndex = 0;
  }
  return (
    <select aria-label="Take the other version from" onChange={take} onKeyDown={undoHere}>
      <option value="" disabled selected>
        Take it from…
      </option>
      {sources.map(({ title, members }) => (
        <optgroup label={title}>
          {members.map((member) => (
            <option>{member.title}</option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

export function Version({ side }: { side: Side }) {
  const frame = useRef<HTMLDivElement>(null);
  const pane = paneOf(side);
  useLayoutEffect(() => {
    frame.current?.replaceChildren(pane.view.dom);
    return effect(() => follow(side));
  }, [pane]);
  return (
    <section class={`version ${side}`} aria-label={`The ${side} version`}>
      <div class="heading">
        <h2>
          {side === 'old' ? 'Old' : 'New'}{' '}
          {pane === own && <span class="aside">as in the editor</span>}
        </h2>
        {pane === second && <Picker />}
      </div>
      <div class="editor" ref={frame} />
    </section>
  );
}
