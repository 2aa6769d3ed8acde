import { Disclosure } from '../../parts/Disclosure.tsx';
import { lazy } from '../../parts/lazy.tsx';
import { NoResult } from '../../parts/Outcome.tsx';
import { plural } from '../../parts/words.ts';
import { fitsWith, marking, typableWith } from '../../state/advice.ts';
import {
  alternative,
  checking,
  inference,
  isModel,
  isProtocol,
  misfit,
  outline,
  typedSubject,
  verifying,
} from '../../state/analysis.ts';
import { aboutThePaper, locked } from '../../state/page.ts';
import { needsRepair } from '../../state/repairs.ts';
import { NoTypes, Verified } from '../model/Model.tsx';
import { Protocol } from '../protocol/lazy.ts';
import { Repairs } from '../repairs/Repairs.tsx';
import { MarkAsOptional, WeakerRules } from './Offers.tsx';
import { Harm, Misfit, NoType, Undecided } from './Refusals.tsx';
import { TheType } from './TheType.tsx';

const Derivation = lazy(async () => (await import('./Derivation.tsx')).Derivation);
const Depths = lazy(async () => (await import('./Depths.tsx')).Depths);

function WhyTheyDiffer() {
  return (
    <section>
      <h2>Lock-free, yet without a type</h2>
      <p>
        Every typed session is lock-free, but not the other way round. Lock-freedom asks only that
        each participant can always still get to act. A type promises more: a turn for everybody
        within a bounded number of steps, no race that a late message can change, and an empty queue
        at the end.
      </p>
    </section>
  );
}

function Findings() {
  const [check, found, verified] = [checking.answer.value, inference.value, verifying.answer.value];
  if (!check || check.verdict === 'error') return <NoResult answer={check} />;
  const untypable = found?.verdict === 'untyped' ? found : undefined;
  return (
    <>
      {!aboutThePaper.value && <WeakerRules />}
      {check.verdict === 'unknown' && <Undecided />}
      {check.verdict === 'typed' && (
        <TheType title={check.given ? 'The given type' : 'The inferred type'} typed={check} />
      )}
      {misfit.value && <Misfit misfit={misfit.value} />}
      {misfit.value && found?.verdict === 'typed' && !locked.value && (
        <TheType title="A type that fits" typed={found} />
      )}
      {alternative.pending.value && <p class="working">Looking for another type…</p>}
      {untypable && <NoType refusal={untypable} />}
      <Harm />
      {!aboutThePaper.value && <MarkAsOptional />}
      {!aboutThePaper.value && <Repairs />}
      {verified?.verdict === 'lock-free' && untypable && <WhyTheyDiffer />}
      {aboutThePaper.value &&
        (typableWith.value ?? fitsWith.value ?? marking.value ?? needsRepair.value) && (
          <Disclosure title="Beyond the paper" note="what would mend it">
            <WeakerRules />
            <MarkAsOptional />
            <Repairs />
          </Disclosure>
        )}
    </>
  );
}

export function Typing() {
  if (outline.value?.hasNetwork === false) {
    return (
      <>
        {isProtocol.value && <Protocol />}
        {!isModel.value && (
          <section>
            <h2>Depths</h2>
            <Depths />
          </section>
        )}
      </>
    );
  }
  if (isModel.value)
    return (
      <>
        <NoTypes so="it is verified and not typed" />
        <Verified />
        <Harm />
        <MarkAsOptional />
        <Repairs />
      </>
    );
  const check = checking.answer.value;
  const size = check?.verdict === 'typed' ? plural(check.judgements, 'judgement') : undefined;
  return (
    <>
      <Verified />
      <Findings />
      {typedSubject.value && (size ?? misfit.value) && (
        <>
          <Disclosure unfoldedAtFirst title="Derivation" note={size ?? 'as far as it goes'}>
            <Derivation />
          </Disclosure>
          <Disclosure title="Depths" note="how soon each player acts">
            <Depths />
          </Disclosure>
        </>
      )}
    </>
  );
}
