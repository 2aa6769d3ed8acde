// What the charts of the text on the page are made of.
import { computed } from '@preact/signals';
import { query, resultOf } from '../../core/query.ts';
import { threads } from '../../core/threads.ts';
import { participants, subject } from '../../state/analysis.ts';
import { trace } from '../../state/page.ts';
import { taken } from '../../state/trace.ts';
import { layoutOf, type Source } from './drawn.ts';

const start = query<'step'>(
  threads.stepping,
  () => subject.value && { command: 'step', count: 0, followType: false, ...subject.value },
);
const firstQueue = computed(() =>
  resultOf(start.answer.value)?.channels.flatMap(({ from, to, messages }) =>
    messages.map((label) => `${from}!${to}.${label}`),
  ),
);

/** The chart before any step. */
export const emptyChart = computed<Source>(() => ({
  names: participants.value,
  queue: firstQueue.value,
}));

/** Of the whole trace, so that the lifelines stand still while it is played or undone. */
const kindsOfStep = computed(() => [...new Set(trace.value)]);

export const chartOfTrace = computed<Source>(() =>
  firstQueue.value
    ? { ...emptyChart.value, trace: taken.value, others: kindsOfStep.value }
    : emptyChart.value,
);

/** The width that the names alone ask for. */
export const headsWidth = computed(() => layoutOf({ names: participants.value }, 0).width);
