import { useEffect } from 'preact/hooks';
import { leaveExercise } from '../keeping/documents.ts';
import { isExercise, locked, opened, paper, text } from '../state/page.ts';
import { saveAnswer } from './files.ts';
import { refused } from './locks.ts';

/** What the exercise fixes, and the way out of it. */
export function Exercise() {
  useEffect(() => void (refused.value = false), [text.value, opened.value]);
  if (!isExercise.value) return null;
  return (
    <section class="row exercise" aria-label="Exercise">
      <p role="status">
        <b>An exercise.</b>{' '}
        {refused.value ? (
          <span class="bad">The shaded lines cannot be changed.</span>
        ) : (
          locked.value && 'Write outside the shaded lines.'
        )}{' '}
        {paper.value && 'The paper’s terms only.'}
      </p>
      {locked.value && (
        <button class="quiet" title="Your own lines alone, to hand in" onClick={saveAnswer}>
          Save my answer
        </button>
      )}
      <button class="quiet" onClick={leaveExercise}>
        Leave the exercise
      </button>
    </section>
  );
}
