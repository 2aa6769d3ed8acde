import { threads } from '../../core/threads.ts';
import { query, resultOf } from '../../core/query.ts';
import { Capped } from '../../parts/Capped.tsx';
import { NoResult } from '../../parts/Outcome.tsx';
import { outline, subject, typedSubject } from '../../state/analysis.ts';
import { concealed } from '../../state/page.ts';
import { taken } from '../../state/trace.ts';
import { Controls } from '../step/Controls.tsx';
import { MoveButtons } from '../step/Moves.tsx';
import { Stepping } from '../step/Stepping.tsx';
import { Figure } from './Figure.tsx';
import { maxNodes } from './layout.ts';

/** Along a longer trace the type can take seconds to follow, and no graph would show meanwhile. */
const maxFollowed = 1000;

const graphs = query<'graph'>(threads.views, () => {
  const about = typedSubject.value ?? subject.value;
  const followType = taken.value.length <= maxFollowed;
  return about && { command: 'graph', trace: taken.value, followType, count: maxNodes, ...about };
});

export function Graphs() {
  const answer = graphs.recent.value?.answer;
  // How a type follows a network would give a quiz away. A type alone is the question itself.
  const hidesType = concealed.value && outline.value?.hasNetwork;
  const shown = resultOf(answer)?.graphs.filter(({ kind }) => kind !== 'type' || !hidesType);
  return (
    <Stepping>
      <Controls />
      <MoveButtons />
      {shown ? (
        <div class="figures">
          <Capped items={shown} first={9}>
            {(automaton) => (
              <Figure key={`${automaton.kind} ${automaton.name}`} automaton={automaton} />
            )}
          </Capped>
        </div>
      ) : (
        <NoResult answer={answer} />
      )}
      <p class="aside legend">
        A round node sends, a square one reads, and a double ring is the end. The filled node is the
        current one.{' '}
        {shown?.some(({ nodes }) => nodes.some(({ optional }) => optional)) &&
          'A dashed frame marks an optional input. '}
        {shown?.some(({ nodes }) => nodes.some(({ kind }) => kind === 'mixed')) &&
          'A hexagon has a mixed choice or a timeout. '}
        Drag to move a graph; hold Ctrl and scroll to zoom.
      </p>
    </Stepping>
  );
}
