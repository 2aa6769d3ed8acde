import { ChartSection } from '../chart/ChartSection.tsx';
import { PlayButton } from '../runs/Play.tsx';
import { Controls, TraceStrip } from './Controls.tsx';
import { Ending, Evidence } from './Ending.tsx';
import { MoveTable } from './Moves.tsx';
import { position } from './position.ts';
import { CurrentType, ProcessEquations, Processes, Queue } from './State.tsx';
import { Stepper } from './Stepper.tsx';
import { Stepping } from './Stepping.tsx';

export function Step() {
  const state = position.value;
  return (
    <Stepping class="filling">
      <Controls>
        <PlayButton />
      </Controls>
      <Evidence />
      <Stepper>
        <section class="next">
          <Ending />
          {state && <MoveTable state={state} />}
        </section>
        <ChartSection>
          <TraceStrip />
        </ChartSection>
        <div class="held">{state && <Queue channels={state.channels} />}</div>
        <div class="state">{state && <Processes state={state} detailed />}</div>
        <div class="rest">
          <CurrentType />
          <ProcessEquations />
        </div>
      </Stepper>
    </Stepping>
  );
}
