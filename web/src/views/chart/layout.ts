import { computed } from '@preact/signals';
import type { Trace } from '../../core/api.ts';
import { threads } from '../../core/threads.ts';
import { query, resultOf } from '../../core/query.ts';
import { withPrimes } from '../../notation/Notation.tsx';
import { measure, type Font } from '../../pictures/fonts.ts';
import { participants, subject } from '../../state/analysis.ts';
import { trace } from '../../state/page.ts';
import { taken } from '../../state/trace.ts';
import { arrowsOf, type Arrows } from './arrows.ts';
import { columnsFor, type Columns, type Crossing } from './columns.ts';

export const headFont: Font = { face: 'bold', size: 14 };
export const labelFont: Font = { face: 'italic', size: 16 };

export interface Layout extends Arrows, Columns {
  names: string[];
}

const start = query<'step'>(
  threads.stepping,
  () => subject.value && { command: 'step', count: 0, followType: false, ...subject.value },
);
const firstQueue = computed(() => resultOf(start.answer.value)?.channels);

const messages = computed(() =>
  firstQueue.value ? arrowsOf(firstQueue.value, taken.value) : arrowsOf([], []),
);

const heads = computed(() => participants.value.map((name) => measure(withPrimes(name), headFont)));

function crossingsOf(steps: Trace): Crossing[] {
  const places = new Map(participants.value.map((name, i) => [name, i]));
  const found = new Map<string, Crossing>();
  for (const { from, to, label } of arrowsOf(firstQueue.value ?? [], [...new Set(steps)]).arrows) {
    const [a, b, key] = [places.get(from), places.get(to), `${from} ${to} ${label}`];
    if (a === undefined || b === undefined || found.has(key)) continue;
    const width = measure(withPrimes(label), labelFont);
    found.set(key, { left: Math.min(a, b), right: Math.max(a, b), width });
  }
  return [...found.values()];
}

/** Of the whole trace, so that the lifelines stand still while it is played or undone. */
const crossings = computed(() => crossingsOf(trace.value));

/** The width that the names alone ask for. */
export const headsWidth = computed(() => columnsFor(heads.value, [], 0).width);

export const layoutFor = (room: number): Layout => ({
  ...messages.value,
  ...columnsFor(heads.value, crossings.value, room),
  names: participants.value,
});

/** For runs other than the page's trace. Their lifelines stand alike, so that they can be compared. */
export function layoutsOf(runs: Trace[], room: number): Layout[] {
  const columns = columnsFor(heads.value, runs.flatMap(crossingsOf), room);
  const names = participants.value;
  return runs.map((run) => ({ ...arrowsOf(firstQueue.value ?? [], run), ...columns, names }));
}
