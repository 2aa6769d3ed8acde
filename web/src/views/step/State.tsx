import { computed } from '@preact/signals';
import type { Channel, ProcessState, StepResult } from '../../core/api.ts';
import { Question, questionIsHidden } from '../../editor/Question.tsx';
import { Notation, Participant, Prose } from '../../notation/Notation.tsx';
import { partsOf } from '../../notation/tokens.ts';
import { Capped, ShowMore } from '../../parts/Capped.tsx';
import { Equations } from '../../notation/Equations.tsx';
import { count } from '../../parts/words.ts';
import { leftWaiting, typedSubject } from '../../state/analysis.ts';
import { concealed, inMode } from '../../state/page.ts';
import { marked } from '../../state/trace.ts';
import { equationsShown, position, typePosition, typeSide } from './position.ts';
import { Prospect } from './Prospect.tsx';

const maxBranches = 12;
const maxMessages = 16;

function Branches({ branches }: Pick<ProcessState, 'branches'>) {
  return (
    <div class="branches">
      {branches.slice(0, maxBranches).map(({ communication, live }) => (
        <span class={live ? 'branch live' : 'branch dead'}>
          <Notation text={communication} /> <small>{live ? 'live' : 'dead'}</small>
        </span>
      ))}
      {branches.length > maxBranches && <small>{count(branches.length - maxBranches)} more</small>}
    </div>
  );
}

/** In a lecture, the equations take the column that a type would fill. */
const equationsApart = computed(() => inMode('present') && !typedSubject.value);

function EquationsOf({ state, sort }: { state: StepResult; sort: 'types' | 'processes' }) {
  const text = sort === 'types' ? state.typeEquations : state.processEquations;
  const double = () => (equationsShown.value *= 2);
  return (
    <Equations text={text} more={<ShowMore left={state.leftOut?.[sort] ?? 0} onClick={double} />} />
  );
}

type Waiter = StepResult['waiting'][number];

/** All that a quiz tells of a wait. */
function plainWait({ participant, waitsFor }: Waiter): string {
  const inputs = waitsFor.slice(0, maxBranches).flatMap((input) => partsOf(input) ?? []);
  const list = inputs.map(({ peer, label }) => `\`${peer}?${label}\``).join(' or ');
  return `\`${participant}\` waits for ${list}${waitsFor.length > maxBranches ? ' or another' : ''}.`;
}

interface ProcessProps {
  of: ProcessState;
  waiter?: Waiter;
  detailed?: boolean;
}

function Process({ of, waiter, detailed }: ProcessProps) {
  const { participant, process, branches, race } = of;
  const open = !concealed.value;
  const state = of.state === 'locked' && !open ? 'waiting' : of.state;
  const spokenOf = open && marked.value.includes(participant);
  const reads = state !== 'sending' && state !== 'finished';
  return (
    <div class={spokenOf ? 'process spoken-of' : 'process'}>
      <div class="current">
        <span class="status">
          {spokenOf && <b class="tag spoken-of">in question</b>}
          {race && open && <b class="tag race">race</b>}
          <span class={`tag ${state}`}>{state}</span>
        </span>
        <Participant name={participant} />{' '}
        {state !== 'crashed' && state !== 'stopped' && <Notation text={process} />}
      </div>
      {detailed && open && reads && branches.length > 1 && <Branches branches={branches} />}
      {state === 'idle' && (
        <p class="aside">
          {leftWaiting.value?.includes(participant)
            ? 'It is not told whether a message will come.'
            : 'Its input is optional, so it may rest here for good.'}
        </p>
      )}
      {waiter && (
        <p class="aside">
          <Prose text={open ? waiter.why : plainWait(waiter)} />{' '}
          {detailed && open && !waiter.locked && <Prospect of={participant} />}
        </p>
      )}
    </div>
  );
}

/** With `detailed`, also the live branches, and a run that lets a waiting participant move. */
export function Processes({ state, detailed }: { state: StepResult; detailed?: boolean }) {
  if (state.processes.length === 0) return null;
  const waiters = new Map(state.waiting.map((waiter) => [waiter.participant, waiter]));
  return (
    <section aria-label="Participants">
      <h2>Participants</h2>
      <Capped items={state.processes} first={64}>
        {(of) => <Process of={of} waiter={waiters.get(of.participant)} detailed={detailed} />}
      </Capped>
      {!equationsApart.value && <EquationsOf state={state} sort="processes" />}
    </section>
  );
}

function ChannelRow({ from, to, messages }: Channel) {
  const rest = messages.length - maxMessages;
  return (
    <div class="channel">
      <span class="ends">
        <Participant name={from} /> → <Participant name={to} />
      </span>
      <span class="messages">
        {messages.slice(0, maxMessages).map((label) => (
          <span class="message">{label.replaceAll("'", '′')}</span>
        ))}
        {rest > 0 && <small>and {count(rest)} more</small>}
      </span>
    </div>
  );
}

export function Queue({ channels }: Pick<StepResult, 'channels'>) {
  return (
    <section aria-label="Queue">
      <h2>
        Queue <span class="aside">{channels.length > 0 ? 'oldest first' : 'is empty'}</span>
      </h2>
      <Capped items={channels} first={64}>
        {ChannelRow}
      </Capped>
    </section>
  );
}

export function ProcessEquations() {
  if (questionIsHidden.value) return <Question />;
  const state = position.value;
  return equationsApart.value && state?.processEquations ? (
    <section>
      <h2>The processes’ names</h2>
      <EquationsOf state={state} sort="processes" />
    </section>
  ) : null;
}

export function CurrentType() {
  const alone = position.value?.session === null;
  const state = alone ? position.value : typePosition.value;
  return state?.currentType ? (
    <section class={alone || typeSide.value ? undefined : 'pending outdated'}>
      <h2>What is left of the type</h2>
      <p>
        <Notation text={state.currentType} />
      </p>
      <EquationsOf state={state} sort="types" />
    </section>
  ) : null;
}
