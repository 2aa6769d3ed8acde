import type { Evidence, Race } from '../../core/api.ts';
import { Prose } from '../../notation/Notation.tsx';
import { bringViewsIntoSight } from '../../parts/panel.ts';
import { showEvidence } from '../../state/trace.ts';

interface RunProps {
  run: Evidence;
  /** Who can never act again at its end. */
  locked?: string[];
}

/** The sentence about a run, and a button that opens the run in Step. */
export function Witness({ run: { message, trace, cycle }, locked }: RunProps) {
  const sequel = cycle && { steps: cycle, can: 'repeat for ever' };
  function show() {
    showEvidence({ message, steps: trace, sequel, locked });
    bringViewsIntoSight();
  }
  return (
    <div class="witness">
      <p>
        <Prose text={message} />
      </p>
      <button aria-label={`Show me: ${message.replaceAll('`', '')}`} onClick={show}>
        Show me
      </button>
    </div>
  );
}

export function RaceAccount({ race }: { race: Race }) {
  return (
    <>
      <p>
        <Prose text={race.message} />
        {race.kind && race.dangerous === null && ' Whether it is dangerous is unknown.'}
      </p>
      {race.sides.map((side) => (
        <Witness run={side} />
      ))}
    </>
  );
}
