import type { Target } from '../core/api.ts';
import { threads } from '../core/threads.ts';
import { query, resultOf } from '../core/query.ts';
import { Copy } from '../parts/Copy.tsx';
import { downloadText, nameFor } from '../parts/download.ts';
import { Guarded } from '../parts/Guarded.tsx';
import { Listing } from '../parts/Listing.tsx';
import { NumberField } from '../parts/NumberField.tsx';
import { Option } from '../parts/Option.tsx';
import { NoResult } from '../parts/Outcome.tsx';
import { subject } from '../state/analysis.ts';
import { formatOf, targets, type ExportKind } from '../state/formats.ts';
import { capacity, standalone, target } from '../state/page.ts';
import { maxCapacity } from '../state/work.ts';
import { Certificate } from './Certificate.tsx';
import { Waive } from './protocol/Waive.tsx';

const contents: Partial<Record<ExportKind, string>> = {
  latex: 'the session, its type and the derivation',
  dot: 'the type and the processes, for Graphviz',
  kmc: 'communicating automata',
  promela: 'a model for Spin, with bounded channels',
  coq: 'a proof of the verdicts that needs no trust in Racetrack',
  session: 'tidy text in our own syntax',
  expanded: "a family written out in the paper's notation",
};

const conversion = query<'convert'>(threads.views, () =>
  subject.value && target.value !== 'coq'
    ? {
        command: 'convert',
        to: target.value,
        ...(target.value === 'latex' && { standalone: standalone.value }),
        ...(target.value === 'promela' && { capacity: capacity.value }),
        ...subject.value,
      }
    : null,
);

function Conversion({ to }: { to: Target }) {
  const { title, extension } = formatOf(to);
  const text = resultOf(conversion.answer.value)?.text;
  return (
    <>
      <Waive meanwhile="The text below is written as if you had agreed." />
      <div class="row">
        {to === 'latex' && (
          <label class="field">
            <input
              type="checkbox"
              checked={standalone.value}
              onChange={() => (standalone.value = !standalone.value)}
            />
            A whole document, with its preamble
          </label>
        )}
        {to === 'promela' && (
          <NumberField
            label="Messages that a channel holds"
            value={capacity.value}
            empty={{ means: 0, shows: 'default' }}
            min={1}
            max={maxCapacity}
            onChange={(n) => (capacity.value = n)}
          />
        )}
        <span class="spacer" />
        {text !== undefined && (
          <>
            <Copy text={text} />
            <button class="primary" onClick={() => downloadText(nameFor(extension), text)}>
              Download
            </button>
          </>
        )}
      </div>
      {text === undefined ? (
        <NoResult answer={conversion.answer.value} />
      ) : (
        <Listing label={`${title} text`} text={text} />
      )}
    </>
  );
}

export function Export() {
  return (
    <>
      <fieldset class="switches">
        <legend>Format</legend>
        {targets.map((id) => (
          <Option
            group="target"
            title={id === 'coq' ? 'Coq' : formatOf(id).title}
            aside={contents[id] ?? ''}
            checked={target.value === id}
            onChoose={() => (target.value = id)}
          />
        ))}
      </fieldset>
      <Guarded what="This export">
        {target.value === 'coq' ? <Certificate /> : <Conversion to={target.value} />}
      </Guarded>
    </>
  );
}
