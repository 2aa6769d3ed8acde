// The part of Share that makes the link an exercise.
import { computed, signal } from '@preact/signals';
import { query } from '../core/query.ts';
import { threads } from '../core/threads.ts';
import { selectedLines } from '../editor/Editor.tsx';
import { Prose } from '../notation/Notation.tsx';
import { Option } from '../parts/Option.tsx';
import { asked } from '../state/analysis.ts';
import { parseLines, printLines } from '../state/lines.ts';
import * as page from '../state/page.ts';
import { rulesOf } from '../state/switches.ts';
import type { Work } from '../state/work.ts';

const typed = signal('');
const paper = signal(false);

export function startFromPage() {
  [typed.value, paper.value] = [page.locked.peek(), page.paper.peek()];
}

const lineCount = computed(() => page.text.value.split('\n').length);

/** Null while the field names no lines of the text. */
export const chosenExercise = computed(() => {
  const ranges = parseLines(typed.value);
  if (!ranges || ranges.some(([first]) => first > lineCount.value)) return null;
  return { locked: printLines(ranges), paper: paper.value };
});

export function asExercise(work: Work): Work {
  const chosen = chosenExercise.peek();
  if (!chosen?.locked && !chosen?.paper) return { ...work, ...chosen };
  // A second text that is out of sight may well be the solution.
  const other = work.view === 'compare' ? work.other : '';
  return { ...work, ...chosen, other, ...(chosen.paper && rulesOf({})) };
}

const trial = query<'read'>(threads.stepping, () => {
  const chosen = chosenExercise.value;
  return asked.value && (chosen?.locked || chosen?.paper)
    ? { command: 'read', ...asked.value, ...chosen, ...rulesOf({}) }
    : null;
});

/** An answer that is still to be written is an error too, and as it should be. */
const flaws = ['changes-exercise', 'unused-answer', 'beyond-paper'];

function advice(): string {
  const chosen = chosenExercise.value;
  if (!chosen) return `Name lines from 1 to ${lineCount.value}, as in 1-3,7.`;
  const flaw = trial.answer.value?.diagnostics.find(({ code }) => flaws.includes(code));
  if (flaw) return `It would open with an error on line ${flaw.line}: ${flaw.message}.`;
  return (
    chosen.locked && 'The other lines go with the link as they are, so take your solution out.'
  );
}

export function ExerciseFields() {
  const selected = selectedLines();
  const add = () => (typed.value = printLines([...(parseLines(typed.value) ?? []), ...selected]));
  return (
    <fieldset class="switches">
      <legend>As an exercise</legend>
      <div class="row lock-lines">
        <label>
          <b>Lock lines</b>
          <input
            class="address"
            placeholder="1-3,7"
            value={typed.value}
            aria-invalid={!chosenExercise.value}
            onInput={({ currentTarget }) => (typed.value = currentTarget.value)}
          />
        </label>
        {selected.length > 0 ? (
          <button onClick={add}>Lock the selection, {printLines(selected)}</button>
        ) : (
          <span class="aside">or select them before you press Share</span>
        )}
      </div>
      <Option
        title="the paper’s terms only"
        aside="no marks, models or switches"
        checked={paper.value}
        onChoose={() => (paper.value = !paper.value)}
      />
      <p class="aside advice" role="status">
        <Prose text={advice()} literal />
      </p>
    </fieldset>
  );
}
