import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Lookalike } from '../../core/api.ts';
import { Prose } from '../../notation/Notation.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { useBox } from '../../parts/useBox.ts';
import { plural } from '../../parts/words.ts';
import { openingScale } from '../../pictures/drawing.tsx';
import { setIn } from '../../pictures/fonts.ts';
import { drawRows, headHeight, holding, layoutOf, rowHeight, type Source } from '../chart/drawn.ts';
import { emptyChart } from '../chart/session.ts';
import { sharedStart, stretchesOf, type Stretch } from '../chart/stretches.ts';

/** What a chart's frame and the gap beside it take of the width. */
const framing = 12;
/** Charts stand side by side if each gets this much, and then scroll if they must. */
const leastRoom = 260;

const heightOf = ({ first, end }: Stretch) => (end - first + 0.6) * rowHeight;

/** Marks the lifeline at `x` from `y` down. */
function Moment({ x, y, width, bottom }: Record<'x' | 'y' | 'width' | 'bottom', number>) {
  return (
    <g class="moment">
      <rect x={x - 9} y={y} width={18} height={bottom - y} fill="var(--marker)" />
      <path d={`M0 ${y}H${width}`} stroke="var(--caution)" stroke-dasharray="2 3" />
      <path d={`M${x} ${y - 5}l5 5l-5 5l-5 -5z`} fill="var(--caution)" />
    </g>
  );
}

interface ChartProps {
  label: string;
  /** Without the run, and with room for it. */
  empty: Source;
  room: number;
  run: Lookalike;
  /** The steps that it has in common with the other run. */
  shared: number;
  participant: string;
}

/** Of a long run it draws where the runs part, the moment and the end. It opens on the participant. */
function RunChart({ label, empty, room, run, shared, participant }: ChartProps) {
  const source = { ...empty, trace: run.trace };
  const { width, rows, initial, xs } = layoutOf(source, room);
  const moment = initial + run.moment;
  const x = xs[source.names.indexOf(participant)] ?? 0;
  const scale = openingScale(width, room, 1);
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => frame.current?.scrollTo(x * scale - room / 2, 0), [x, scale, room]);

  let [bottom, drawn] = [headHeight, 0];
  const parts = stretchesOf(rows, [initial + shared, moment, rows]).map((stretch) => {
    const skipped = stretch.first - drawn;
    const top = bottom + (skipped > 0 ? rowHeight : 0);
    [bottom, drawn] = [top + heightOf(stretch), stretch.end];
    const part = { room, first: stretch.first, last: stretch.end - 1, bottom: heightOf(stretch) };
    return { ...stretch, ...drawRows(source, part), skipped, top };
  });
  const steps = parts.flatMap(({ first, end }) =>
    run.trace.slice(Math.max(0, first - initial), Math.max(0, end - initial)),
  );
  return (
    <Scroller label={label} frame={frame}>
      <svg
        role="img"
        aria-label={`${plural(run.trace.length, 'step')}, marked after step ${run.moment}: ${steps.join(', ')}`}
        width={width * scale}
        height={bottom * scale}
        viewBox={`0 0 ${width} ${bottom}`}
      >
        {parts[0] && <g {...holding(parts[0].heads)} />}
        {parts.map(({ first, end, skipped, top, body }) => {
          const height = heightOf({ first, end });
          const y = Math.max(-rowHeight, (moment - first + 0.15) * rowHeight);
          return (
            <>
              {skipped > 0 && (
                <text
                  x={Math.max(70, Math.min(x, width - 70))}
                  y={top - 10}
                  text-anchor="middle"
                  {...setIn({ face: 'sans', size: 12 })}
                  fill="var(--faint)"
                >
                  {plural(skipped, 'step')} left out
                </text>
              )}
              <svg y={top} width={width} height={height}>
                {x > 0 && moment <= end && <Moment x={x} y={y} width={width} bottom={height} />}
                <g {...holding(body)} />
              </svg>
            </>
          );
        })}
      </svg>
    </Scroller>
  );
}

/** Runs as charts side by side, each with the moment at which `participant` has to act. */
export function Lookalikes({ runs, participant }: { runs: Lookalike[]; participant: string }) {
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useBox(frame);
  const traces = runs.map(({ trace }) => trace);
  // Their lifelines stand alike, so that they can be compared.
  const empty = { ...emptyChart.value, others: [...new Set(traces.flat())] };
  const needed = Math.min(leastRoom, layoutOf(empty, 0).width);
  const columns = runs.length > 1 && width >= 2 * (needed + framing) ? 2 : 1;
  const room = width / columns - framing;
  const shared = runs.length > 1 ? sharedStart(traces) : 0;
  return (
    <div class="lookalikes" style={{ '--columns': columns }} ref={frame}>
      {runs.map((run, i) => (
        <figure>
          <figcaption>
            <p>
              <Prose text={run.message} />
            </p>
          </figcaption>
          {width > 0 && (
            <RunChart
              label={`Chart of run ${i + 1}`}
              {...{ empty, room, run, shared, participant }}
            />
          )}
        </figure>
      ))}
    </div>
  );
}
