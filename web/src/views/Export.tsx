import type { Target } from '../core/api.ts';
import { threads } from '../core/threads.ts';
import { query, resultOf } from '../core/query.ts';
import { Copy } from '../parts/Copy.tsx';
import { downloadText, nameFor } from '../parts/download.ts';
import { NumberField } from '../parts/NumberField.tsx';
import { Option } from '../parts/Option.tsx';
import { NoResult } from '../parts/Outcome.tsx';
import { Scroller } from '../parts/Scroller.tsx';
import { subject } from '../state/analysis.ts';
import { formatOf, targets } from '../state/formats.ts';
import { capacity, standalone, target } from '../state/page.ts';
import { maxCapacity } from '../state/work.ts';

const maxPreview = 20_000;

const contents: Partial<Record<Target, string>> = {
  latex: 'the session, its type and the derivation',
  dot: 'the type and the processes, for Graphviz',
  kmc: 'communicating automata',
  promela: 'a model for Spin, with bounded channels',
  session: 'tidy text in our own syntax',
};

const conversion = query<'convert'>(
  threads.views,
  () =>
    subject.value && {
      command: 'convert',
      to: target.value,
      ...(target.value === 'latex' && { standalone: standalone.value }),
      ...(target.value === 'promela' && { capacity: capacity.value }),
      ...subject.value,
    },
);

export function Export() {
  const { title, extension } = formatOf(target.value);
  const text = resultOf(conversion.answer.value)?.text;
  return (
    <>
      <fieldset class="switches">
        <legend>Format</legend>
        {targets.map((id) => (
          <Option
            group="target"
            title={formatOf(id).title}
            aside={contents[id] ?? ''}
            checked={target.value === id}
            onChoose={() => (target.value = id)}
          />
        ))}
      </fieldset>
      <div class="row">
        {target.value === 'latex' && (
          <label class="field">
            <input
              type="checkbox"
              checked={standalone.value}
              onChange={() => (standalone.value = !standalone.value)}
            />
            A whole document, with its preamble
          </label>
        )}
        {target.value === 'promela' && (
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
        <Scroller label={`${title} text`} class="listing">
          <pre>
            {text.slice(0, maxPreview)}
            {text.length > maxPreview && '\n… Copy and Download give the whole text.'}
          </pre>
        </Scroller>
      )}
    </>
  );
}
