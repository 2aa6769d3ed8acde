import type * as api from '../../core/api.ts';
import { Place } from '../../editor/Problems.tsx';
import { Equations } from '../../notation/Equations.tsx';
import { Notation, Participant, Prose } from '../../notation/Notation.tsx';
import { TraceText } from '../../notation/TraceText.tsx';
import { Capped } from '../../parts/Capped.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { harm, lockSettlesTyping, misfit } from '../../state/analysis.ts';
import { aboutThePaper, paper } from '../../state/page.ts';
import { showEvidence } from '../../state/trace.ts';
import { Mark } from './Offers.tsx';

export interface Grounds {
  message: string;
  details?: string[];
  trace: api.Trace;
  spans: api.Mark[];
  /** Runs that send a watched message, by the reader that watches it. */
  waking?: Record<string, api.Trace>;
  cycle?: api.Trace;
  locked?: string[];
  premise?: api.Premise;
  otherLock?: api.OtherLock;
}

export const groundsOf = (failure: api.Failure): Grounds => ({
  ...failure,
  waking: failure.waking && { [failure.participant ?? '']: failure.waking },
});

/** The failure with the most to show. */
export const mainFailure = ({ failures }: api.Misfit) =>
  failures.find(({ waking }) => waking) ??
  failures.find(({ judgement }) => judgement) ??
  failures[0];

function show({ message, trace, cycle, locked }: Grounds, waking?: api.Trace) {
  const sequel = waking
    ? { steps: waking, can: 'send the watched message' }
    : cycle && { steps: cycle, can: 'repeat for ever' };
  showEvidence({ message, steps: trace, sequel, locked });
}

export function ShowMe({ grounds, primary }: { grounds: Grounds; primary?: boolean }) {
  // No run leads to a type's being unbounded.
  if (grounds.premise === 'bounded') return null;
  const firstWaking = grounds.cycle ? undefined : Object.values(grounds.waking ?? {})[0];
  return (
    <button class={primary ? 'primary' : ''} onClick={() => show(grounds, firstWaking)}>
      Show me
    </button>
  );
}

export function OtherLock({ of: { otherLock } }: { of: Grounds }) {
  if (!otherLock) return null;
  const { message, trace, participant, fix } = otherLock;
  return (
    <div class="other-lock">
      <p>
        <Prose text={message} />{' '}
        <button
          class="link"
          onClick={() => showEvidence({ message, steps: trace, locked: [participant] })}
        >
          Show that one
        </button>
      </p>
      {!aboutThePaper.value && <Mark fix={fix} />}
    </div>
  );
}

function Runs({ grounds }: { grounds: Grounds }) {
  const { trace, cycle, waking = {}, spans } = grounds;
  return (
    <dl class="grounds">
      {trace.length > 0 && (
        <div>
          <dt>After</dt>
          <dd>
            <TraceText trace={trace} />
          </dd>
        </div>
      )}
      {cycle && (
        <div>
          <dt>For ever</dt>
          <dd>
            <TraceText trace={cycle} />
          </dd>
        </div>
      )}
      {Object.entries(waking)
        .slice(0, 8)
        .map(([reader, run], i) => (
          <div>
            <dt>Wakes {reader && <Participant name={reader} />}</dt>
            <dd>
              <TraceText trace={run} />{' '}
              {i > 0 && (
                <button class="link" onClick={() => show(grounds, run)}>
                  show this run
                </button>
              )}
            </dd>
          </div>
        ))}
      {spans.length > 0 && (
        <div>
          <dt>Marked</dt>
          <dd>
            <Capped items={spans} first={6}>
              {(mark) => (
                <div>
                  <Prose text={mark.note} />, at <Place span={mark} />
                </div>
              )}
            </Capped>
          </dd>
        </div>
      )}
    </dl>
  );
}

function Explanation({ grounds, primary }: { grounds: Grounds; primary: boolean }) {
  return (
    <div class="explanation">
      <p>
        {grounds.premise && <b>Premise “{grounds.premise}” fails. </b>}
        <Prose text={[grounds.message, ...(grounds.details ?? []).slice(0, 12)].join(' ')} />
      </p>
      <Runs grounds={grounds} />
      <ShowMe grounds={grounds} primary={primary} />
      <OtherLock of={grounds} />
    </div>
  );
}

export function Misfit({ misfit }: { misfit: api.Misfit }) {
  const { failures, typeName } = misfit;
  const judgement = failures.find((failure) => failure.judgement)?.judgement;
  const main = mainFailure(misfit);
  return (
    <section>
      <h2>Why {typeName ? <Notation text={typeName} /> : 'the type'} does not fit</h2>
      {judgement && (
        <Scroller label="The judgement that fails" class="display">
          <Notation text={judgement} />
        </Scroller>
      )}
      {judgement && <Equations text={misfit.equations} />}
      <Capped items={failures} first={8}>
        {(failure) => <Explanation grounds={groundsOf(failure)} primary={failure === main} />}
      </Capped>
    </section>
  );
}

export const Undecided = () =>
  lockSettlesTyping.value ? null : (
    <p>
      Typing is undecidable, and this search stopped before it found a type or a reason that there
      is none. You can still step through the session and play runs.
    </p>
  );

export const noTypeTitle = ({ typedWith }: api.Untypable) =>
  typedWith && !aboutThePaper.value && !paper.value
    ? 'Why the present rules give no type'
    : 'Why no type exists';

export function NoType({ refusal }: { refusal: api.Untypable }) {
  return (
    <section>
      <h2>{noTypeTitle(refusal)}</h2>
      <Explanation grounds={refusal} primary={!misfit.value} />
    </section>
  );
}

export const harmTitles = { locked: 'How it locks', orphans: 'How a message is left unread' };

export function Harm() {
  if (!harm.value) return null;
  return (
    <section>
      <h2>{harmTitles[harm.value.verdict]}</h2>
      <Explanation grounds={harm.value} primary={false} />
    </section>
  );
}
