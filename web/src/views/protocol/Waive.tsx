// A protocol whose processes can be run, though they get no good verdict.
import { computed } from '@preact/signals';
import { Prose } from '../../notation/Notation.tsx';
import { namesOf } from '../../parts/words.ts';
import { leftWaiting, withoutData } from '../../state/analysis.ts';
import { ignoreData, isExercise, optional } from '../../state/page.ts';

/** While it holds, no view may call the processes free of locks. */
export const needsWaiver = computed(() => (leftWaiting.value ?? withoutData.value) !== undefined);

/** What is in the way, and the button that waives it. `meanwhile` is what the view does until then. */
export function Waive({ meanwhile = '' }: { meanwhile?: string }) {
  const roles = leftWaiting.value;
  if (!needsWaiver.value) return null;
  const problem = roles
    ? `${namesOf(roles, 6)} can wait for ever. Allow that only if it is meant, as for a server.`
    : 'Conditions on data can make a protocol right or wrong. Without them, every branch counts as possible.';
  return (
    <div class="problem warning">
      <p>
        <Prose text={`${problem} ${meanwhile}`} />
      </p>
      {isExercise.value ? null : roles ? (
        <button onClick={() => (optional.value = [...optional.value, ...roles])}>
          Make{' '}
          {roles.length > 3
            ? `these ${roles.length} roles`
            : new Intl.ListFormat('en-GB').format(roles)}{' '}
          optional
        </button>
      ) : (
        <button onClick={() => (ignoreData.value = true)}>Ignore the conditions on data</button>
      )}
    </div>
  );
}
