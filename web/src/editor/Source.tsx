import { useRef } from 'preact/hooks';
import { threads } from '../core/threads.ts';
import { openBlank, rename } from '../keeping/documents.ts';
import { Prose } from '../notation/Notation.tsx';
import { downloadText, nameFor } from '../parts/download.ts';
import { Option } from '../parts/Option.tsx';
import { complaintOf } from '../parts/Outcome.tsx';
import { outline, subject } from '../state/analysis.ts';
import { formatOf } from '../state/formats.ts';
import { failed, succeeded } from '../state/notices.ts';
import { example, fileName, rules, setRules, text } from '../state/page.ts';
import { switches } from '../state/switches.ts';
import { Crib } from './Crib.tsx';
import { BackToDraft, DraftList } from './DraftList.tsx';
import { Editor, focusEditor, replaceText } from './Editor.tsx';
import { openFile } from './files.ts';
import { Problems } from './Problems.tsx';

async function tidy() {
  const [asked, native] = [subject.value, outline.value?.format === 'session'];
  if (!asked) return;
  const answer = await threads.stepping.ask<'convert'>({
    command: 'convert',
    to: 'session',
    ...asked,
  });
  if (answer.verdict) return failed(complaintOf(answer));
  if (text.value !== asked.text) return;
  replaceText(answer.text, native);
  if (!native && fileName.value) rename(nameFor('session'));
  succeeded();
}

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

const save = () => downloadText(fileName.value ?? nameFor('session'), text.value);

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
      <button class="quiet" onClick={save}>
        Save
      </button>
      <DraftList />
      <button class="quiet" aria-disabled={!subject.value} onClick={() => void tidy()}>
        Format
      </button>
    </div>
  );
}

function Foreign() {
  const format = outline.value?.format;
  if (!format || format === 'session') return null;
  return (
    <div class="problem">
      <p>This is read as a file of {formatOf(format).title}.</p>
      <button onClick={() => void tidy()}>Convert to Racetrack’s syntax</button>
    </div>
  );
}

function Switches() {
  return (
    <fieldset class="switches">
      <legend>Beyond the paper</legend>
      {switches.map(({ name, on, off, title, about }) => {
        const checked = rules.value[name] === on;
        const flip = () => setRules({ [name]: checked ? off : on });
        const gist = about.replace(/\. .*/, '.');
        return <Option title={title} aside={gist} checked={checked} onChoose={flip} />;
      })}
    </fieldset>
  );
}

export function Source() {
  return (
    <section class="source" aria-label="Source">
      <div class="sheet">
        <Toolbar />
        <Editor />
        <BackToDraft />
      </div>
      <Foreign />
      <Problems />
      <Caption />
      <Crib />
      <Switches />
    </section>
  );
}
