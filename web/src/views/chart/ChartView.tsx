import { isModel } from '../../state/analysis.ts';
import { PlayButton } from '../runs/Play.tsx';
import { Controls } from '../step/Controls.tsx';
import { Ending } from '../step/Ending.tsx';
import { MoveButtons } from '../step/Moves.tsx';
import { Stepping } from '../step/Stepping.tsx';
import { ChartSection } from './ChartSection.tsx';

export function ChartView() {
  return (
    <Stepping class="filling">
      <Controls>
        <PlayButton />
      </Controls>
      <Ending />
      <MoveButtons />
      <ChartSection />
      <p class="aside legend">
        Time runs down. A dot is a send and a ring is a read; a dashed arrow is a message that is
        still in flight.
        {isModel.value &&
          ' An hourglass is a timeout. A cross ends the lifeline of who has crashed, and a message that is lost or is dropped by a crash.'}
      </p>
    </Stepping>
  );
}
