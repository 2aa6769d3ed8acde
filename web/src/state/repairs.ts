// Edits that would mend the session. They are asked for last, and only while they are on show.
import { computed } from '@preact/signals';
import { query } from '../core/query.ts';
import { threads } from '../core/threads.ts';
import { busy, inference, outline, source, verifying } from './analysis.ts';
import { inMode, isExercise } from './page.ts';

/** What is wrong: `verify` says so, or a message that stays unread is why there is no type. */
const fault = computed(() => {
  const [verdict, found] = [verifying.answer.value?.verdict, inference.value];
  if (verdict === 'locked' || verdict === 'violated' || verdict === 'orphans') return verdict;
  const unread =
    verdict === 'lock-free' && found?.verdict === 'untyped' && found.reason === 'orphan';
  return unread ? 'orphans' : undefined;
});

/** They would give an exercise or a quiz away, and Present has no editor to show them in. */
export const needsRepair = computed(
  () =>
    fault.value !== undefined &&
    outline.value?.hasNetwork === true &&
    !(isExercise.value || inMode('quiz') || inMode('present')),
);

export const repairing = query<'repair'>(threads.repairing, () =>
  needsRepair.value && !busy.value && source.value
    ? { command: 'repair', ...source.value, ...(fault.value === 'orphans' && { noOrphans: true }) }
    : null,
);

/** The best first. */
export const repairs = computed(() =>
  repairing.answer.value?.verdict === 'repaired' ? repairing.answer.value.repairs : [],
);
