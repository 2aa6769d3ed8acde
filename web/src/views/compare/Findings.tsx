// Why one version cannot stand in for the other.
import type { Incompatible, NotSubtype, Span, Trace } from '../../core/api.ts';
import { openOwn } from '../../keeping/documents.ts';
import { Prose } from '../../notation/Notation.tsx';
import { TraceText } from '../../notation/TraceText.tsx';
import { Capped } from '../../parts/Capped.tsx';
import { namesOf } from '../../parts/words.ts';
import { rules } from '../../state/page.ts';
import { blankWork } from '../../state/work.ts';
import { Lookalikes } from '../protocol/Lookalikes.tsx';
import { evidence, sideOf } from './comparison.ts';
import { selectIn } from './Version.tsx';

export const PlaceIn = ({ span }: { span: Span }) => (
  <button class="link" onClick={() => selectIn(span)}>
    the {sideOf(span)} version, line {span.line}
  </button>
);

const Places = () => (
  <div class="aside">
    <Capped items={evidence.value.filter(sideOf)} first={6}>
      {(mark) => (
        <div class="marked">
          In <PlaceIn span={mark} />: <Prose text={mark.note} />
        </div>
      )}
    </Capped>
  </div>
);

function Does({ who, trace, cycle }: { who: string; trace: Trace; cycle?: Trace }) {
  return (
    <div>
      <dt>{who}</dt>
      <dd>
        {trace.length === 0 && !cycle?.length && 'does nothing'}
        <TraceText trace={trace} />
        {cycle?.length ? (
          <>
            {trace.length > 0 && ', then '}for ever <TraceText trace={cycle} />
          </>
        ) : null}
      </dd>
    </div>
  );
}

export const Apart = ({ found }: { found: NotSubtype }) => (
  <section>
    <h2>The run that tells them apart</h2>
    <dl class="grounds">
      <Does who="Old" trace={found.oldTrace} cycle={found.oldCycle} />
      <Does who="New" trace={found.trace} cycle={found.cycle} />
    </dl>
    <Places />
  </section>
);

export function BadMix({ found: { mix, failure, trace, document } }: { found: Incompatible }) {
  const participant =
    failure.verdict === 'violated' ? failure.participants[0] : failure.participant;
  const message = mix.length > 0 ? `With the new ${namesOf(mix, 8)}.` : 'With nobody new.';
  const work = { ...blankWork, ...rules.value, text: document, trace, at: trace.length };
  return (
    <section>
      <div class="heading">
        <h2>The first bad mix</h2>
        <button
          title="Opens it in the editor. Back returns here."
          onClick={() => openOwn({ work: { ...work, view: 'step' } })}
        >
          Step through this mix
        </button>
      </div>
      <p>
        <Prose text={[failure.message, ...failure.details.slice(0, 5)].join(' ')} />
      </p>
      <Places />
      {trace.length > 0 && (
        <Lookalikes
          runs={[{ trace, moment: trace.length, message }]}
          participant={participant ?? ''}
        />
      )}
    </section>
  );
}
