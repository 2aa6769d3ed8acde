import { useState } from 'preact/hooks';
import type { Evidence, Race } from '../../core/api.ts';
import { Prose } from '../../notation/Notation.tsx';
import { bringViewsIntoSight } from '../../parts/panel.ts';
import { count } from '../../parts/words.ts';
import { showEvidence } from '../../state/trace.ts';
import type { Alike } from './alike.ts';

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

/** Tells of one race at a time, beginning with `first`. */
export function RaceAccount({ races, first = races[0] }: { races: Alike; first?: Race }) {
  const [chosen, choose] = useState(first);
  const place = Math.max(0, races.indexOf(chosen));
  const race = races[place]!;
  return (
    <>
      {races.length > 1 && (
        <p class="aside">
          <button class="link" onClick={() => choose(races[(place + 1) % races.length]!)}>
            Next race
          </button>{' '}
          ({count(place + 1)} of {count(races.length)} on this line)
        </p>
      )}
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
