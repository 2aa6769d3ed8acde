// The state after the steps that are taken, and the ways to move on from it.
import { computed, effect, signal } from '@preact/signals';
import type { Communication, StepResult, Trace } from '../../core/api.ts';
import { threads } from '../../core/threads.ts';
import { query, resultOf } from '../../core/query.ts';
import { outline, reading, subject, typedSubject } from '../../state/analysis.ts';
import { at, opened, protocol, trace } from '../../state/page.ts';
import { jump, setOwnTrace, startsWith, taken } from '../../state/trace.ts';
import { chooseOwnerOfTrace } from './owner.ts';

const equationsAtFirst = 24;
/** How many equations a state comes with. A family can have thousands, and each step would print them. */
export const equationsShown = signal(equationsAtFirst);

/** The session alone, which is quick. A type that stands alone has nothing else to move. */
export const stepping = query<'step'>(
  threads.stepping,
  () =>
    subject.value && {
      command: 'step',
      trace: taken.value,
      count: equationsShown.value,
      followType: !outline.value?.hasNetwork,
      ...subject.value,
    },
);

/** Past these, a type takes longer to follow than a quick hand takes to move, so it waits for a pause. */
const [quickSteps, quickCharacters, pauseMs] = [1000, 20_000, 150];
const followed = signal(taken.peek());

effect(() => {
  const steps = taken.value;
  const characters = typedSubject.peek()?.text.length ?? 0;
  if (steps.length <= quickSteps && characters <= quickCharacters)
    return void (followed.value = steps);
  const timer = setTimeout(() => (followed.value = steps), pauseMs);
  return () => clearTimeout(timer);
});

const following = query<'step'>(
  threads.views,
  () =>
    typedSubject.value && {
      command: 'step',
      trace: followed.value,
      count: equationsShown.value,
      ...typedSubject.value,
    },
);

/** What is on show. It lags behind the trace for as long as a step takes. */
export const position = computed(() => resultOf(stepping.recent.value?.answer));

/** The same state with the type's side filled in, once that is known. */
export const typeSide = computed(() =>
  stepping.answer.value && followed.value === taken.value ? following.answer.value : undefined,
);

/** Like `position`, it lags while a step is followed, so that the type is not set anew each time. */
export const typePosition = computed(() => resultOf(following.recent.value?.answer));

/** The ordinary moves: all but crashes and losses. */
export function movesOf({ session, type, failures }: StepResult) {
  const failing = new Set(failures);
  return (session ?? type ?? []).filter((move) => !failing.has(move));
}

/** Takes `steps` from the state on show. Retaking the next steps of the trace keeps its rest. */
export function advance(steps: Trace) {
  const before = (stepping.recent.value?.request.trace ?? []) as Trace;
  const next = [...before, ...steps];
  if (startsWith(trace.value, next)) at.value = next.length;
  else setOwnTrace(next);
}

/** Something to do in a state, given what is enabled there. */
type Action = (moves: Communication[]) => void;

const waiting = signal<Action[]>([]);

/** Does `action` once the state after all earlier ones is known, so that fast presses all count. */
function inTurn(action: Action) {
  waiting.value = [...waiting.peek(), action];
}

/** Undoes or redoes that many steps. */
export const moveBy = (steps: number) => inTurn(() => jump(at.value + steps));

/** Takes the move that `choose` picks, if it picks one. */
export const take = (choose: (moves: Communication[]) => Communication | undefined) =>
  inTurn((moves) => {
    const move = choose(moves);
    if (move !== undefined) advance([move]);
  });

// A link or a draft may have a trace, and not say of which protocol.
effect(() => {
  if (trace.value.length === 0 || protocol.value) return;
  const { protocols = [], verdict } = reading.answer.value ?? {};
  if (protocols.length < 2 || (verdict ?? stepping.answer.value?.verdict) !== 'error') return;
  const control = new AbortController();
  void chooseOwnerOfTrace(protocols, control.signal);
  return () => control.abort();
});

opened.subscribe(() => {
  waiting.value = [];
  equationsShown.value = equationsAtFirst;
});

effect(() => {
  const [next, ...later] = waiting.value;
  if (!next || reading.pending.value || stepping.pending.value) return;
  const state = resultOf(stepping.answer.value);
  // A long series within one effect would be taken for a cycle.
  let current = true;
  queueMicrotask(() => {
    if (!current) return;
    next(state ? [...movesOf(state), ...(state.failures ?? [])] : []);
    waiting.value = later;
  });
  return () => void (current = false);
});
