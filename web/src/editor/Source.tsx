import { useRef } from 'preact/hooks';
import { openBlank } from '../keeping/documents.ts';
import { Prose } from '../notation/Notation.tsx';
import { Option } from '../parts/Option.tsx';
import { outline } from '../state/analysis.ts';
import { formatOf } from '../state/formats.ts';
import { arrows, example, fileName, locked, paper, rules, set } from '../state/page.ts';
import { switches } from '../state/switches.ts';
import { Choices } from './Choices.tsx';
import { convertText } from './convert.ts';
import { Crib } from './Crib.tsx';
import { BackToDraft, DraftList } from './DraftList.tsx';
import { Editor, focusEditor } from './Editor.tsx';
import { Exercise } from './Exercise.tsx';
import { openFile, saveFile } from './files.ts';
import { Problems } from './Problems.tsx';
import { Races } from './Races.tsx';

const tidy = () => void convertText('session');

/** Under the editor, so that nothing moves when the first keystroke takes it away. */
function Caption() {
  const shown = example.value;
  if (!shown) return null;
  return (
    <div class="caption">
      <p>
        <b>{shown.title}.</b> <Prose text={shown.notice} />
      </p>
      {shown.paper && (
        <p class="aside">
          <i>The paper, {shown.paper.section}:</i> <Prose text={shown.paper.claim} />
        </p>
      )}
    </div>
  );
}

function startNew() {
  openBlank();
  focusEditor();
}

function Toolbar() {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <div class="toolbar">
      <h2 title={fileName.value ?? undefined}>{fileName.value ?? 'Session'}</h2>
      <button class="quiet" onClick={startNew}>
        New
      </button>
      <button class="quiet" onClick={() => picker.current?.click()}>
        Open
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          void openFile(currentTarget.files?.[0]).then(() => (currentTarget.value = ''));
        }}
      />
      <button class="quiet" onClick={() => void saveFile()}>
        Save
      </button>
      <DraftList />
      {!locked.value && (
        <button class="quiet" onClick={tidy}>
          Format
        </button>
      )}
    </div>
  );
}

function Foreign() {
  const format = outline.value?.format;
  if (!format || format === 'session' || locked.value) return null;
  return (
    <div class="problem">
      <p>This is read as a file of {formatOf(format).title}.</p>
      <button onClick={tidy}>Convert to Racetrack’s syntax</button>
    </div>
  );
}

function Switches() {
  if (paper.value) return null;
  return (
    <fieldset class="switches">
      <legend>Beyond the paper</legend>
      {switches.map(({ name, on, off, title, about }) => {
        const checked = rules.value[name] === on;
        const flip = () => set({ [name]: checked ? off : on });
        const gist = about.replace(/\. .*/, '.');
        return <Option title={title} aside={gist} checked={checked} onChoose={flip} />;
      })}
      <Option
        title="Arrows"
        aside="Types show a send and its read as p → q : l."
        checked={arrows.value}
        onChoose={() => (arrows.value = !arrows.value)}
      />
    </fieldset>
  );
}

export function Source() {
  return (
    <section class="source" aria-label="Source">
      <div class="sheet">
        <Toolbar />
        <Editor />
        <Choices />
        <Exercise />
        <BackToDraft />
      </div>
      <Foreign />
      <Problems />
      <Caption />
      <Races />
      <Crib />
      <Switches />
    </section>
  );
}
