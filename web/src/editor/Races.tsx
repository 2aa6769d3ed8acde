import { useSignalEffect } from '@preact/signals';
import { useState } from 'preact/hooks';
import type { Race } from '../core/api.ts';
import { Participant } from '../notation/Notation.tsx';
import { Capped } from '../parts/Capped.tsx';
import { bringViewsIntoSight } from '../parts/panel.ts';
import { plural } from '../parts/words.ts';
import { annotations } from '../state/advice.ts';
import { outline } from '../state/analysis.ts';
import { inMode, view } from '../state/page.ts';
import { kindOf } from '../state/race-kinds.ts';
import { alike } from '../views/properties/alike.ts';
import { RaceAccount } from '../views/properties/RaceAccount.tsx';
import { pointedAt } from './annotations.ts';

/** Where the editor stands above the views, an open account would push them away. Assertions need the room too. */
const hasRoom = () =>
  matchMedia('(width >= 56em)').matches && !inMode('embed') && !outline.value?.hasAssertions;

function showProperties() {
  view.value = 'properties';
  bringViewsIntoSight();
}

/** A button for each race, and the account of the one that is chosen or has the cursor in it. */
export function Races() {
  const races = annotations.value?.races ?? [];
  const [choice, setChoice] = useState<{ among: Race[]; race?: Race }>();
  useSignalEffect(() => {
    const [place, among] = [pointedAt.value, annotations.peek()?.races];
    if (place === null || !among) return;
    const race = among.find(({ spans }) => spans.some((s) => s.from <= place && place <= s.to));
    if (race) setChoice({ among, race });
  });
  if (races.length === 0) return null;
  const groups = alike(races);
  const chosen = choice?.among === races ? choice.race : hasRoom() ? races[0] : undefined;
  const open = chosen && groups.find((group) => group.includes(chosen));
  return (
    <section class="races" aria-label="Races">
      <div class="row">
        <Capped items={groups} first={4}>
          {(group) => {
            const [race] = group;
            const name = `${kindOf(race)} race`;
            const toggle = () =>
              setChoice({ among: races, race: group === open ? undefined : race });
            return (
              <button
                class={`chip ${kindOf(race)}`}
                aria-expanded={group === open}
                onClick={toggle}
              >
                <b>{group.length > 1 ? plural(group.length, name) : name}</b> of{' '}
                <Participant name={race.participant} />
                {groups.length > 1 && race.spans[0] && `, line ${race.spans[0].line}`}
              </button>
            );
          }}
        </Capped>
        <span class="spacer" />
        <button class="quiet" onClick={showProperties}>
          All properties
        </button>
      </div>
      {open && <RaceAccount key={chosen} races={open} first={chosen} />}
    </section>
  );
}
