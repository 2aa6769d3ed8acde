import { signal } from '@preact/signals';
import type { StepResult } from '../../core/api.ts';
import { threads } from '../../core/threads.ts';
import { query, resultOf } from '../../core/query.ts';
import { complaintOf, TryMore } from '../../parts/Outcome.tsx';
import { subject } from '../../state/analysis.ts';
import { text } from '../../state/page.ts';
import { taken } from '../../state/trace.ts';
import { advance, position, typeSide } from './position.ts';

/** For whom the user asked to search further, and in which state. */
const asked = signal<{ participant: string; text: string; trace: string[] } | null>(null);

const askedNow = () =>
  asked.value?.text === text.value && asked.value.trace === taken.value ? asked.value : null;

const further = query<'step'>(threads.views, () => {
  const { participant, trace } = askedNow() ?? {};
  return subject.value && participant !== undefined
    ? {
        command: 'step',
        trace,
        count: 0,
        followType: false,
        witnessFor: participant,
        ...subject.value,
      }
    : null;
});

/** A participant may be called `constructor`. */
const entry = <T,>(table: Record<string, T> | undefined, name: string) =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

/** Whether a waiting participant can get to move: a run, never, or that the search gave up. */
export function Prospect({ of }: { of: string }) {
  const searching = askedNow()?.participant === of;
  const longer = searching ? further.answer.value : undefined;
  const states: (StepResult | undefined)[] = [
    position.value,
    resultOf(typeSide.value),
    resultOf(longer),
  ];
  const run = states.map((state) => entry(state?.witness, of)).find(Boolean);
  if (run) {
    return (
      <button class="link" onClick={() => advance(run)}>
        Let {of} move
      </button>
    );
  }
  if (states.some((state) => entry(state?.noWitness, of) === 'never'))
    return <b class="bad">No run ever lets {of} move.</b>;
  if (searching && !longer) return <span class="working">Searching…</span>;
  if (longer) {
    return (
      <>
        {longer.verdict ? complaintOf(longer) : 'The longer search gave up too.'} <TryMore />
      </>
    );
  }
  const search = () => (asked.value = { participant: of, text: text.value, trace: taken.value });
  return (
    <>
      A brief search for a run that lets {of} move gave up.{' '}
      <button class="link" onClick={search}>
        Search further
      </button>
    </>
  );
}
