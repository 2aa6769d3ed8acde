import { NumberField } from '../../parts/NumberField.tsx';
import { NoResult, NoSession } from '../../parts/Outcome.tsx';
import { plural } from '../../parts/words.ts';
import { hasSession } from '../../state/analysis.ts';
import { concealed, seed, stepLimit, trace } from '../../state/page.ts';
import { maxSeed, maxStepLimit } from '../../state/work.ts';
import { Chart, SaveChart } from '../chart/Chart.tsx';
import { needsWaiver, Waive } from '../protocol/Waive.tsx';
import { Controls } from '../step/Controls.tsx';
import { Stepping } from '../step/Stepping.tsx';
import { PlayButton, RunOutcome } from './Play.tsx';
import { loadedRun, loadRun, single, speed } from './player.ts';
import { Tally } from './Tally.tsx';

const speeds = [1, 3, 10, 100];

function Settings() {
  return (
    <div class="row">
      <PlayButton sameSeed />
      <label class="field">
        Speed
        <select
          value={speed.value}
          onChange={({ currentTarget }) => (speed.value = Number(currentTarget.value))}
        >
          {speeds.map((rate) => (
            <option value={rate}>{plural(rate, 'step')} a second</option>
          ))}
        </select>
      </label>
      {!concealed.value && (
        <>
          <NumberField
            label="Seed"
            value={seed.value}
            min={0}
            max={maxSeed}
            onChange={(n) => loadRun('draw', { seed: n })}
          />
          <NumberField
            label="Step limit"
            value={stepLimit.value}
            min={1}
            max={maxStepLimit}
            onChange={(n) => loadRun('draw', { stepLimit: n })}
          />
        </>
      )}
    </div>
  );
}

export function Runs() {
  if (!hasSession.value) return <NoSession needs="Runs" />;
  const answer = single.answer.value;
  const foreign = answer && !answer.verdict && !loadedRun.value && trace.value.length > 0;
  return (
    <>
      {concealed.value ? (
        <p class="aside">The tally of many runs is hidden until you reveal the verdicts.</p>
      ) : needsWaiver.value ? (
        <Waive meanwhile="Until then runs are not tallied." />
      ) : (
        <Tally />
      )}
      <Stepping class="filling">
        <section class="history">
          <div class="heading">
            <h2>One run</h2>
            <SaveChart />
          </div>
          <Settings />
          <Controls />
          {answer?.verdict && <NoResult answer={answer} />}
          {foreign && (
            <p class="ending">
              The chart shows other steps than the run of seed {seed.value}. Play draws that run.
            </p>
          )}
          <RunOutcome />
          <Chart />
        </section>
      </Stepping>
    </>
  );
}
