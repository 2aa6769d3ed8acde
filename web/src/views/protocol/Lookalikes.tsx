import { useRef } from 'preact/hooks';
import type { Lookalike } from '../../core/api.ts';
import { Prose } from '../../notation/Notation.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { useBox } from '../../parts/useBox.ts';
import { plural } from '../../parts/words.ts';
import { openingScale } from '../../pictures/drawing.tsx';
import { headHeight, Heads, rowHeight, Rows } from '../chart/Drawing.tsx';
import { layoutsOf, type Layout } from '../chart/layout.ts';

/** Of a longer run, the end is drawn. */
const maxRows = 60;
/** What a chart's frame and the gap beside it take of the width. */
const framing = 12;

interface ChartProps {
  layout: Layout;
  room: number;
  run: Lookalike;
  participant: string;
}

function RunChart({ layout, room, run, participant }: ChartProps) {
  const { width, rows, initial, names, xs } = layout;
  const first = Math.max(0, Math.min(rows - maxRows, initial + run.moment - 1));
  const last = Math.min(rows, first + maxRows);
  const body = (last - first + 0.6) * rowHeight;
  const moment = (initial + run.moment - first + 0.15) * rowHeight;
  const x = xs[names.indexOf(participant)] ?? 0;
  const scale = openingScale(width, room, 1);
  return (
    <svg
      role="img"
      aria-label={`${plural(run.trace.length, 'step')}, marked after step ${run.moment}: ${run.trace.slice(first, last).join(', ')}`}
      width={width * scale}
      height={(headHeight + body) * scale}
      viewBox={`0 0 ${width} ${headHeight + body}`}
    >
      <Heads layout={layout} left={0} right={width} />
      <g transform={`translate(0 ${headHeight})`}>
        <g class="moment">
          <rect x={x - 9} y={moment} width={18} height={body - moment} fill="var(--marker)" />
          <path d={`M0 ${moment}H${width}`} stroke="var(--caution)" stroke-dasharray="2 3" />
          <path d={`M${x} ${moment - 5}l5 5l-5 5l-5 -5z`} fill="var(--caution)" />
        </g>
        <Rows layout={layout} first={first} last={last} bottom={body} />
      </g>
    </svg>
  );
}

/** Runs as charts side by side, each with the moment at which `participant` has to act. */
export function Lookalikes({ runs, participant }: { runs: Lookalike[]; participant: string }) {
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useBox(frame);
  const traces = runs.map(({ trace }) => trace);
  const narrowest = layoutsOf(traces, 0)[0]?.width ?? 0;
  const columns = runs.length > 1 && width >= 2 * (narrowest + framing) ? 2 : 1;
  const room = width / columns - framing;
  const layouts = layoutsOf(traces, room);
  return (
    <div class="lookalikes" style={{ '--columns': columns }} ref={frame}>
      {runs.map((run, i) => (
        <figure>
          <figcaption>
            <p>
              <Prose text={run.message} />{' '}
              {layouts[i]!.rows > maxRows && (
                <span class="aside">The chart has only {maxRows} of its steps.</span>
              )}
            </p>
          </figcaption>
          <Scroller label={`Chart of run ${i + 1}`}>
            {width > 0 && (
              <RunChart layout={layouts[i]!} room={room} run={run} participant={participant} />
            )}
          </Scroller>
        </figure>
      ))}
    </div>
  );
}
