import type { StepResult } from '../../core/api.ts';
import { Prose } from '../../notation/Notation.tsx';
import { namesOf, plural } from '../../parts/words.ts';
import { leftWaiting } from '../../state/analysis.ts';
import { at, concealed } from '../../state/page.ts';
import { evidence, jump } from '../../state/trace.ts';
import { movesOf, position } from './position.ts';

function endingOf({ outcome, processes }: StepResult): string {
  const idle = processes.some(({ state }) => state === 'idle');
  const crashed = processes.some(({ state }) => state === 'crashed');
  const done = `Everybody ${crashed ? 'who has not crashed ' : ''}has finished${idle ? ' or is idle' : ''}`;
  return {
    finished: `${done}, and the queue is empty.`,
    orphans: `${done}, but messages are left unread.`,
    locked: 'Somebody can never act again.',
    running: 'Nothing is enabled.',
    violated: '',
  }[outcome];
}

function Statement() {
  const state = position.value;
  if (!state) return null;
  const over = movesOf(state).length === 0;
  const unfollowed = state.session === null && state.type === null;
  if (concealed.value || unfollowed) {
    const note = concealed.value ? 'There is no move to take.' : state.typeNote;
    return over && note ? (
      <p class="ending">
        <Prose text={note} />
      </p>
    ) : null;
  }
  const forgotten = state.processes
    .filter((one) => over && one.state === 'idle' && leftWaiting.value?.includes(one.participant))
    .map(({ participant }) => participant);
  if (forgotten.length > 0) {
    return (
      <p class="ending locked">
        <b>Left waiting.</b> No message will come for <Prose text={namesOf(forgotten, 24)} />.
      </p>
    );
  }
  // The search behind a counterexample is longer than the stepper's, and may know of more.
  const proved = evidence.value?.steps.length === at.value ? evidence.value.locked : undefined;
  const seen = state.waiting.filter(({ locked }) => locked).map(({ participant }) => participant);
  const locked = [...new Set([...seen, ...(proved ?? [])])];
  if (locked.length === 0)
    return over && !state.violation ? (
      <p class={`ending ${state.outcome}`}>{endingOf(state)}</p>
    ) : null;
  return (
    <p class="ending locked">
      <b>Locked.</b> <Prose text={namesOf(locked, 24)} /> can never act again.
    </p>
  );
}

function Violation() {
  const violation = !concealed.value && position.value?.violation;
  return violation ? (
    <p class="ending violated">
      <b>Violated.</b> <Prose text={violation} />
    </p>
  ) : null;
}

/** Says what the state breaks, how the session has ended, or that it is locked though others go on. */
export const Ending = () => (
  <div role="status">
    <Violation />
    <Statement />
  </div>
);

/** Why the trace was loaded. Of a lock or a violation, the state itself says all. */
export function Evidence() {
  if (!evidence.value || concealed.value) return null;
  const { message, steps, sequel, locked } = evidence.value;
  const away = at.value !== steps.length;
  if (!away && (locked || message === position.value?.violation)) return null;
  return (
    <div class="problem warning evidence">
      <p>
        <Prose text={locked ? 'This run leads to a lock.' : message} />{' '}
        {!away &&
          sequel?.steps[0] &&
          `Press Redo for the ${plural(sequel.steps.length, 'step')} that can ${sequel.can}.`}
        {away && (
          <button class="link" onClick={() => jump(steps.length)}>
            Go to that state
          </button>
        )}
      </p>
    </div>
  );
}
