import type { Asserted } from '../../core/api.ts';
import { select } from '../../editor/Editor.tsx';
import { Prose } from '../../notation/Notation.tsx';
import { Capped } from '../../parts/Capped.tsx';
import { assertions, outOfRange, verifying } from '../../state/analysis.ts';
import { showRunOf, standingOf } from '../../state/assertions.ts';
import { showEvidence, type Evidence } from '../../state/trace.ts';

function Assertion({ of }: { of: Asserted }) {
  const standing = standingOf(of);
  return (
    <div class="finding">
      <b class={`result ${of.note ? 'noted' : standing}`}>{standing}</b>
      <p>
        <code>{of.text}</code>
        <br />
        <button class="link" onClick={() => select(of)}>
          Line {of.line}
        </button>
        . <Prose text={[of.message, ...(of.holds ? [] : of.details), of.note ?? ''].join(' ')} />
      </p>
      {of.trace && <button onClick={() => showRunOf(of)}>Show me</button>}
    </div>
  );
}

function Run({ standing, evidence }: { standing: 'fails' | 'noted'; evidence: Evidence }) {
  return (
    <div class="finding">
      <b class={`result ${standing}`}>{standing === 'fails' ? 'range' : 'note'}</b>
      <p>
        <Prose text={evidence.message} />
      </p>
      <button onClick={() => showEvidence(evidence)}>Show me</button>
    </div>
  );
}

/** What verifying says besides locks: of ranges, of who cannot finish, and of each assertion. */
export function Findings() {
  const [verified, range] = [verifying.answer.value, outOfRange.value];
  const unfinishing = (verified?.verdict === 'lock-free' && verified.cannotFinish) || [];
  const failingFirst = assertions.value.toSorted(
    (a, b) => Number(b.holds === false) - Number(a.holds === false),
  );
  if (!range && unfinishing.length + failingFirst.length === 0) return null;
  return (
    <section class="findings" aria-label="Findings">
      {range && (
        <Run
          standing="fails"
          evidence={{ message: range.message, steps: range.trace, marked: range.participants }}
        />
      )}
      <Capped items={unfinishing} first={3}>
        {({ message, trace, participant }) => (
          <Run standing="noted" evidence={{ message, steps: trace, marked: [participant] }} />
        )}
      </Capped>
      <Capped items={failingFirst} first={4}>
        {(assertion) => <Assertion of={assertion} />}
      </Capped>
    </section>
  );
}
