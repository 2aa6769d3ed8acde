// Plays the random run of the seed and the step limit that are set.
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { RunResult } from '../../core/api.ts';
import { threads } from '../../core/threads.ts';
import { query, resultOf } from '../../core/query.ts';
import { complaintOf } from '../../parts/Outcome.tsx';
import { count } from '../../parts/words.ts';
import { assertions, subject } from '../../state/analysis.ts';
import { failed } from '../../state/notices.ts';
import { at, concealed, seed, set, stepLimit, text, trace, view } from '../../state/page.ts';
import { lendTrace, markBorrowed, showEvidence, startsWith } from '../../state/trace.ts';
import { maxSeed, type Work } from '../../state/work.ts';
import { movesOf, position, stepping } from '../step/position.ts';

/** Steps a second. */
export const speed = signal(3);

/** The text that the user has played a run of. For any other, only Runs computes one. */
const played = signal<string | null>(null);

/** A run stops at a lock that is still far off, which would give a quiz away. */
export const single = query<'run'>(threads.stepping, () =>
  subject.value && !concealed.value && (view.value === 'runs' || played.value === text.value)
    ? { command: 'run', seed: seed.value, steps: stepLimit.value, ...subject.value }
    : null,
);

/** The run of the seed and the limit, if the trace is that run and no other. */
export const loadedRun = computed(() => {
  const [run, steps] = [resultOf(single.answer.value), trace.value];
  const same = run?.trace.length === steps.length && startsWith(run.trace, steps);
  return same ? run : undefined;
});

export const ended = computed(() => loadedRun.value?.trace.length === at.value);

/** What to do with the run once it is computed: play it, draw it whole, or open it in Step. */
type Purpose = 'play' | 'draw' | 'examine';
const wanted = signal<{ purpose: Purpose; text: string } | null>(null);

/** The trace and the place that the player last set. It stops as soon as either is changed. */
const cursor = signal<{ trace: string[]; at: number } | null>(null);

export const playing = computed(() => cursor.value !== null || wanted.value?.purpose === 'play');

export function pause() {
  cursor.value = null;
  if (wanted.peek()?.purpose === 'play') wanted.value = null;
}

const holdCursor = () => (cursor.value = { trace: trace.peek(), at: at.peek() });

/** Sets the seed or the limit. The old trace goes at once, so that it is never shown with them. */
export function loadRun(purpose: Purpose, settings: Partial<Pick<Work, 'seed' | 'stepLimit'>>) {
  batch(() => {
    if (loadedRun.peek()) markBorrowed(trace.peek());
    lendTrace([]);
    set(settings);
    played.value = text.peek();
    wanted.value = { purpose, text: text.peek() };
  });
}

/** Goes on from where the run stands, or starts it again. */
export function play() {
  if (concealed.peek() || (loadedRun.peek() && !ended.peek())) holdCursor();
  else loadRun('play', {});
}

export const playAnother = () => loadRun('play', { seed: (seed.peek() + 1) % (maxSeed + 1) });

/** Opens a run in Step: where its lock begins, or else at its end. */
function examine({ seed, trace, message, lockedAfter, assertion }: RunResult) {
  const marked = assertions.value[assertion ?? -1]?.participants;
  if (lockedAfter === undefined) return showEvidence({ message, steps: trace, marked });
  const since = lockedAfter === 0 ? 'the start' : `step ${count(lockedAfter)}`;
  showEvidence({
    message: `The run of seed ${seed} is locked from ${since}.`,
    steps: trace.slice(0, lockedAfter),
    sequel: { steps: trace.slice(lockedAfter), can: 'still follow' },
  });
}

effect(() => {
  const request = wanted.value;
  if (!request) return;
  if (request.text !== text.value) return void (wanted.value = null);
  const answer = single.answer.value;
  if (!answer) return;
  untracked(() => {
    wanted.value = null;
    if (answer.verdict) return failed(complaintOf(answer));
    if (request.purpose === 'examine') return examine(answer);
    const steps = answer.trace;
    lendTrace(steps, request.purpose === 'play' ? Math.min(1, steps.length) : steps.length);
    if (request.purpose === 'play') holdCursor();
  });
});

effect(() => {
  const held = cursor.value;
  if (held && (held.trace !== trace.value || held.at !== at.value)) cursor.value = null;
});

/** In a quiz the page draws each move by itself, from those that are on show anyway. */
function wander() {
  const moves = position.value ? movesOf(position.value) : [];
  const move = moves[Math.floor(Math.random() * moves.length)];
  if (move === undefined || at.value >= stepLimit.value) return false;
  lendTrace([...trace.value.slice(0, at.value), move]);
  return true;
}

function stride(steps: number) {
  at.value = Math.min(at.value + steps, trace.value.length);
  return at.value < trace.value.length;
}

const moving = computed(() => cursor.value !== null);

effect(() => {
  if (!moving.value) return;
  const steps = Math.ceil(speed.value / 25);
  function tick() {
    // A step that is never waited for would never be shown.
    if (stepping.pending.value) return;
    batch(() => ((concealed.value ? wander() : stride(steps)) ? holdCursor() : pause()));
  }
  const timer = setInterval(tick, (1000 * steps) / speed.value);
  return () => clearInterval(timer);
});
