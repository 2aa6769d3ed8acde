// What the core can say besides the verdicts. It is asked after them, of a worker of its own.
import { computed } from '@preact/signals';
import { query, resultOf } from '../core/query.ts';
import { threads } from '../core/threads.ts';
import { busy, hasSession, inference, misfit, outline, subject, verifying } from './analysis.ts';
import { concealed, paper } from './page.ts';
import { gravestFirst } from './race-kinds.ts';

const afterVerdicts = computed(() =>
  busy.value || concealed.value || !hasSession.value ? null : subject.value,
);

/** The verdict's own check stops at the failure, and tries no other rules. */
const fullCheck = query<'check'>(threads.advising, () =>
  misfit.value && !paper.value && afterVerdicts.value
    ? { command: 'check', assertions: false, ...afterVerdicts.value }
    : null,
);

/** The switches under which the given type fits. */
export const fitsWith = computed(() => {
  const result = resultOf(fullCheck.answer.value);
  return result?.verdict === 'untyped' && result.given ? result.typedWith?.switches : undefined;
});

/** The switches under which there is a type, if the rules in force give none. */
export const typableWith = computed(() =>
  inference.value?.verdict === 'untyped' && !paper.value
    ? inference.value.typedWith?.switches
    : undefined,
);

/** The optional inputs that would remove the lock. */
export const marking = computed(() => {
  const [found, verified] = [inference.value, verifying.answer.value];
  if (paper.value) return undefined;
  if (found?.verdict === 'untyped' && found.fix) return found.fix;
  return verified?.verdict === 'locked' ? verified.fix : undefined;
});

export const properties = query<'properties'>(threads.advising, () =>
  afterVerdicts.value && !fullCheck.pending.value
    ? { command: 'properties', ...afterVerdicts.value }
    : null,
);

/** The races and the unused branches, with their places in the editor's text. */
export const annotations = computed(() => {
  const found = outline.value?.hasNetwork ? resultOf(properties.answer.value) : undefined;
  return found && { races: gravestFirst(found.races), unused: found.unused ?? [] };
});
