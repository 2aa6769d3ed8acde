import type { Change, WhatIfResult } from '../core/api.ts';
import { threads } from '../core/threads.ts';
import { query, resultOf } from '../core/query.ts';
import { openExample } from '../keeping/documents.ts';
import { Prose } from '../notation/Notation.tsx';
import { TraceText } from '../notation/TraceText.tsx';
import { Guarded } from '../parts/Guarded.tsx';
import { NoResult, Waiting } from '../parts/Outcome.tsx';
import { Option } from '../parts/Option.tsx';
import { busy, hasSession, isModel, typedSubject } from '../state/analysis.ts';
import { findExample } from '../state/examples.ts';
import { change, example } from '../state/page.ts';
import { showEvidence } from '../state/trace.ts';
import { changes } from '../state/work.ts';
import { NoTypes } from './model/Model.tsx';
import { Waive } from './protocol/Waive.tsx';

/** `shownBy` is the example that goes wrong under the change. */
const options: Record<Change, { title: string; effect: string; shownBy: string }> = {
  inactive: {
    title: 'Drop inactive',
    effect: 'a dead branch may wake',
    shownBy: 'awakened-branch',
  },
  players: {
    title: 'Drop players',
    effect: 'a type may leave somebody out',
    shownBy: 'missing-player',
  },
  bounded: {
    title: 'Drop bounded',
    effect: 'a player’s turn may never come',
    shownBy: 'unbounded',
  },
  end: { title: 'Drop end', effect: 'a type may end early', shownBy: 'early-end' },
  'inside-in-premise': {
    title: 'Inside-In’s premise as printed',
    effect: 'a branch runs with its message unread',
    shownBy: 'inside-in-consumes',
  },
  'inside-in-condition': {
    title: 'Inside-In’s side condition as printed',
    effect: 'a dead branch’s message is never sent',
    shownBy: 'inside-in-behind-head',
  },
};

const harms: Record<NonNullable<WhatIfResult['wrong']>['kind'], string> = {
  locked: 'Lock-freedom fails.',
  orphan: 'A message is left over.',
  starvation: 'Somebody starves.',
  'subject-reduction': 'The type falls behind.',
  'session-fidelity': 'The type runs ahead.',
};

const experiment = query<'what-if'>(threads.views, () =>
  change.value && typedSubject.value && hasSession.value
    ? { command: 'what-if', change: change.value, ...typedSubject.value }
    : null,
);

function Suggestion({ chosen }: { chosen: Change }) {
  const telling = findExample(options[chosen].shownBy);
  if (!telling || telling === example.value) return null;
  return (
    <p>
      To see this change do harm, open{' '}
      <button class="link" onClick={() => openExample(telling, { change: chosen })}>
        {telling.title}
      </button>
      .
    </p>
  );
}

function Harm({ wrong }: { wrong: NonNullable<WhatIfResult['wrong']> }) {
  const { kind, message, trace, cycle } = wrong;
  const note = wrong.step ? `${message} The stepper below keeps the real rules.` : message;
  const sequel = cycle && { steps: cycle, can: 'repeat for ever' };
  const show = () => showEvidence({ message: note, steps: trace, sequel });
  return (
    <div class="explanation">
      <p>
        <b class="bad">{harms[kind]}</b> <Prose text={message} />
      </p>
      {trace.length > 0 && (
        <p>
          The run: <TraceText trace={trace} />
        </p>
      )}
      <button class="primary" onClick={show}>
        Show me
      </button>
    </div>
  );
}

function Finding({ chosen }: { chosen: Change }) {
  const result = resultOf(experiment.answer.value);
  if (busy.value && !typedSubject.value) return <Waiting />;
  if (!typedSubject.value || !hasSession.value) {
    return (
      <>
        <p>
          The experiment needs a session and a type to try on it, as in{' '}
          <Prose text="`G |- p[P] || q[Q]`" />.
        </p>
        <Suggestion chosen={chosen} />
      </>
    );
  }
  if (!result) return <NoResult answer={experiment.answer.value} thread={threads.views} />;
  return (
    <>
      <Waive meanwhile="The experiment is made as if you had agreed." />
      <p>
        <Prose text={result.message} />
      </p>
      {result.wrong ? <Harm wrong={result.wrong} /> : <Suggestion chosen={chosen} />}
    </>
  );
}

export function WhatIf() {
  return isModel.value ? <NoTypes so="there is no rule to change" /> : <Experiments />;
}

function Experiments() {
  return (
    <>
      <p>Why is each premise there? Change one rule, and see what then goes wrong.</p>
      <fieldset class="switches">
        <legend>Change to the rules</legend>
        {changes.map((id) => (
          <Option
            group="change"
            title={options[id].title}
            aside={options[id].effect}
            checked={change.value === id}
            onChoose={() => (change.value = id)}
          />
        ))}
      </fieldset>
      {change.value && (
        <section class="experiment" aria-label="Experiment" aria-live="polite">
          <h2>
            An experiment{' '}
            <span class="aside">not a typing: the verdict above keeps the real rules</span>
          </h2>
          <Guarded what="This experiment">
            <Finding chosen={change.value} />
          </Guarded>
        </section>
      )}
    </>
  );
}
