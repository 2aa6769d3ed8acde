import { Prose } from '../../notation/Notation.tsx';
import { NoResult, Waiting } from '../../parts/Outcome.tsx';
import {
  checking,
  harm,
  inference,
  isModel,
  isProtocol,
  misfit,
  outline,
} from '../../state/analysis.ts';
import { aboutThePaper, locked, view } from '../../state/page.ts';
import { Verified } from '../model/Model.tsx';
import { Protocol } from '../protocol/lazy.ts';
import { Repairs } from '../repairs/Repairs.tsx';
import { MarkAsOptional, WeakerRules } from './Offers.tsx';
import {
  groundsOf,
  harmTitles,
  mainFailure,
  noTypeTitle,
  OtherLock,
  ShowMe,
  Undecided,
  type Grounds,
} from './Refusals.tsx';
import { TheType } from './TheType.tsx';

function Details({ label }: { label: string }) {
  return (
    <button class="quiet" onClick={() => (view.value = 'typing')}>
      {label}
    </button>
  );
}

function Reason({ title, grounds }: { title: string; grounds: Grounds }) {
  return (
    <section>
      <div class="heading">
        <h2>{title}</h2>
        <Details label="Details" />
        <ShowMe grounds={grounds} />
      </div>
      <p>
        <Prose
          text={[
            grounds.message,
            ...(grounds.locked ? (grounds.details ?? []) : []).slice(0, 5),
          ].join(' ')}
        />
      </p>
      <OtherLock of={grounds} />
    </section>
  );
}

function Findings() {
  if (!outline.value) return <Waiting />;
  if (isProtocol.value) return <Protocol />;
  if (!outline.value.hasNetwork) {
    return (
      <div class="heading">
        <h2>
          The type <span class="aside">has no session to be checked against</span>
        </h2>
        <Details label="Depths" />
      </div>
    );
  }
  if (isModel.value)
    return harm.value ? (
      <Reason title={harmTitles[harm.value.verdict]} grounds={harm.value} />
    ) : null;
  const [check, found] = [checking.answer.value, inference.value];
  if (!check || check.verdict === 'error') return <NoResult answer={check} />;
  if (check.verdict === 'typed') {
    return (
      <TheType title={check.given ? 'The given type' : 'The inferred type'} typed={check}>
        <Details label="Derivation" />
      </TheType>
    );
  }
  const failure = misfit.value && mainFailure(misfit.value);
  const untypable = found?.verdict === 'untyped' ? found : undefined;
  return (
    <>
      {!aboutThePaper.value && <WeakerRules />}
      {check.verdict === 'unknown' && <Undecided />}
      {failure && <Reason title="Why the given type does not fit" grounds={groundsOf(failure)} />}
      {found?.verdict === 'typed' && !locked.value && (
        <TheType title="A type that fits" typed={found} />
      )}
      {untypable && <Reason title={noTypeTitle(untypable)} grounds={untypable} />}
      {harm.value && <Reason title={harmTitles[harm.value.verdict]} grounds={harm.value} />}
      {!aboutThePaper.value && <MarkAsOptional />}
    </>
  );
}

/** The type, or in a sentence why there is none. */
export const Summary = () => (
  <div class="summary">
    <Verified />
    <Findings />
    {!aboutThePaper.value && <Repairs />}
  </div>
);
