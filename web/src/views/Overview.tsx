import { concealed } from '../state/page.ts';
import { ChartSection } from './chart/ChartSection.tsx';
import { PlayButton } from './runs/Play.tsx';
import { Controls } from './step/Controls.tsx';
import { Ending } from './step/Ending.tsx';
import { MoveButtons } from './step/Moves.tsx';
import { position } from './step/position.ts';
import { ProcessEquations, Processes, Queue } from './step/State.tsx';
import { Stepper } from './step/Stepper.tsx';
import { Stepping } from './step/Stepping.tsx';
import { Summary } from './typing/Summary.tsx';

/** The three jobs at once: what checking found, what the session can do, and a run of it. */
export function Overview() {
  const state = position.value;
  return (
    <>
      {!concealed.value && <Summary />}
      <Stepping class="filling">
        <Controls>
          <PlayButton />
        </Controls>
        <Stepper>
          <section class="next">
            <div class="heading">
              <h2>
                Moves <span class="aside">click one, or press its number</span>
              </h2>
            </div>
            <Ending />
            <MoveButtons />
          </section>
          <ChartSection />
          <div class="held">{state && <Queue channels={state.channels} />}</div>
          <div class="state">{state && <Processes state={state} />}</div>
          <div class="rest">
            <ProcessEquations />
          </div>
        </Stepper>
      </Stepping>
    </>
  );
}
