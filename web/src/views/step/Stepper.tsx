import type { ComponentChildren } from 'preact';
import { useRef } from 'preact/hooks';
import { useBox } from '../../parts/useBox.ts';
import { headsWidth } from '../chart/session.ts';

/** The largest share of the width that step.css gives the chart, and a little that it can shrink by. */
const share = 0.64;

/** Sets the chart beside the moves and the state, or between them if its names need the width. */
export function Stepper({ children }: { children: ComponentChildren }) {
  const grid = useRef<HTMLDivElement>(null);
  const { width } = useBox(grid);
  const crowded = width > 0 && headsWidth.value > width * share;
  return (
    <div
      class={crowded ? 'stepper crowded' : 'stepper'}
      style={{ '--heads': `${headsWidth.value}px` }}
      ref={grid}
    >
      {children}
    </div>
  );
}
