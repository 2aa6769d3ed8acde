import type { ComponentChildren } from 'preact';
import { RunOutcome } from '../runs/Play.tsx';
import { Chart, SaveChart } from './Chart.tsx';

/** The chart, with the way to save it. */
export function ChartSection({ children }: { children?: ComponentChildren }) {
  return (
    <section class="history">
      <div class="heading">
        <h2>Chart</h2>
        <SaveChart />
      </div>
      <Chart />
      <RunOutcome brief />
      {children}
    </section>
  );
}
