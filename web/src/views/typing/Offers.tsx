// What would give the session a type: other rules, or an optional input.
import type { Marking } from '../../core/api.ts';
import { applyEdits } from '../../editor/Editor.tsx';
import { Prose } from '../../notation/Notation.tsx';
import { fitsWith, marking, typableWith } from '../../state/advice.ts';
import { paper, switchOn } from '../../state/page.ts';
import { switches, titlesOf } from '../../state/switches.ts';

export function WeakerRules() {
  const sets = fitsWith.value ?? typableWith.value;
  if (!sets) return null;
  const gists = switches
    .filter(({ name }) => sets.some((set) => set.includes(name)))
    .map(({ about }) => about.replace(/\. .*/, '.'));
  return (
    <div class="problem offer">
      <p>
        <b>
          Lock-free, and {fitsWith.value ? 'the given type fits' : 'typed'} with{' '}
          {sets.map(titlesOf).join(', or with ')}.
        </b>{' '}
        That goes beyond the paper. {gists.join(' ')}
      </p>
      {sets.map((set) => (
        <button onClick={() => switchOn(set)}>Switch on {titlesOf(set)}</button>
      ))}
    </div>
  );
}

export function Mark({ fix }: { fix: Marking | undefined }) {
  if (!fix || paper.value) return null;
  return (
    <div class="problem offer">
      <p>
        <Prose text={fix.message} />
      </p>
      <button onClick={() => applyEdits(fix.edits)}>
        <Prose text={fix.title} literal />
      </button>
    </div>
  );
}

export const MarkAsOptional = () => <Mark fix={marking.value} />;
