import { colourOf } from '../../notation/colours.ts';
import { withPrimes } from '../../notation/Notation.tsx';
import { Arrowhead, type Point } from '../../pictures/drawing.tsx';
import { setIn } from '../../pictures/fonts.ts';
import { arrowsIn, type Arrow } from './arrows.ts';
import { gutter } from './columns.ts';
import { Cross, Sign } from './Incidents.tsx';
import { headFont, labelFont, type Layout } from './layout.ts';

export const rowHeight = 28;
export const headHeight = 34;

/** With room for the first label above, and for the lifelines to run on below. */
export const heightOf = ({ rows }: Layout) => (Math.max(rows, 2) + 1) * rowHeight;

/** The point that is `distance` from `from`, on the way to `to`. */
function towards(from: Point, to: Point, distance: number): Point {
  const share = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The names that lie between `left` and `right`. */
export function Heads({ layout, left, right }: { layout: Layout; left: number; right: number }) {
  const { names, xs } = layout;
  const inView = (i: number) => (xs[i + 1] ?? Infinity) > left && (xs[i - 1] ?? 0) <= right;
  return (
    <g text-anchor="middle" {...setIn(headFont)}>
      {xs.flatMap((x, i) =>
        inView(i) ? (
          <g key={i} fill={colourOf(names[i]!)}>
            <text x={x} y={22}>
              {withPrimes(names[i]!)}
            </text>
            <rect x={x - 14} y={headHeight - 2} width={28} height={2} />
          </g>
        ) : (
          []
        ),
      )}
    </g>
  );
}

interface MessageProps {
  arrow: Arrow;
  x: (name: string) => number;
  y: (row: number) => number;
}

function Message({ arrow, x, y }: MessageProps) {
  const colour = colourOf(arrow.from);
  const tail = { x: x(arrow.from), y: y(arrow.sent) };
  const end = { x: x(arrow.to), y: y(arrow.read ?? arrow.sent) };
  const inFlight = arrow.read === null && !arrow.gone;
  const short = arrow.gone === 'lost' ? Math.min(44, Math.abs(end.x - tail.x) / 4) : 14;
  const tip = towards(end, tail, arrow.read === null ? short : 4);
  const shaft = towards(tip, tail, arrow.gone ? 0 : 6);
  const rightwards = end.x > tail.x;
  return (
    <g class={arrow.gone ?? (inFlight ? 'in-flight' : 'delivered')}>
      <path
        d={`M${tail.x} ${tail.y}L${shaft.x.toFixed(1)} ${shaft.y.toFixed(1)}`}
        stroke={colour}
        stroke-width="1.3"
        stroke-dasharray={inFlight ? '4 4' : undefined}
      />
      {arrow.gone ? <Cross at={tip} size={4} /> : <Arrowhead tail={tail} tip={tip} fill={colour} />}
      {arrow.gone && (
        <text
          x={tip.x + (rightwards ? 4 : -4)}
          y={tip.y + 14}
          text-anchor={rightwards ? 'end' : 'start'}
          {...setIn({ face: 'sans', size: 10 })}
          fill="var(--bad)"
        >
          {arrow.gone}
        </text>
      )}
      <circle cx={tail.x} cy={tail.y} r="3.5" fill={colour} />
      {arrow.read !== null && (
        <circle
          cx={end.x}
          cy={end.y}
          r="3.5"
          fill="var(--sheet)"
          stroke={colourOf(arrow.to)}
          stroke-width="1.5"
        />
      )}
      <text
        x={tail.x + (rightwards ? 9 : -9)}
        y={tail.y - 5}
        text-anchor={rightwards ? 'start' : 'end'}
        fill="var(--ink)"
        stroke="var(--sheet)"
        stroke-width="3"
        paint-order="stroke"
      >
        {withPrimes(arrow.label)}
      </text>
    </g>
  );
}

interface RowsProps {
  layout: Layout;
  first: number;
  last: number;
  /** Where the lifelines end. */
  bottom: number;
}

/** The lifelines and messages of the rows `first` to `last`, with the first at the top. */
export function Rows({ layout, first, last, bottom }: RowsProps) {
  const { names, xs, arrows, incidents, crashes, initial, rows } = layout;
  const columns = new Map(names.map((name, i) => [name, xs[i]!]));
  const y = (row: number) => (row - first + 0.9) * rowHeight;
  const x = (name: string) => columns.get(name) ?? 0;
  const foot = (name: string) => Math.max(0, Math.min(bottom, y(crashes.get(name) ?? Infinity)));
  const shown = Array.from({ length: Math.min(last + 1, rows) - first }, (_, i) => first + i);
  return (
    <>
      <path d={names.map((name) => `M${x(name)} 0V${foot(name)}`).join('')} stroke="var(--line)" />
      <g {...setIn({ face: 'sans', size: 10 })} text-anchor="end" fill="var(--faint)">
        {shown.map((row) => (
          <text key={row} x={gutter} y={y(row) + 3}>
            {row < initial ? 'queue' : row - initial + 1}
          </text>
        ))}
      </g>
      <g {...setIn(labelFont)}>
        {arrowsIn(arrows, first, last).map((arrow) => (
          <Message key={arrow.sent} arrow={arrow} y={y} x={x} />
        ))}
      </g>
      {incidents
        .filter(({ row }) => first <= row && row <= last)
        .map((incident) => (
          <Sign key={incident.row} incident={incident} layout={layout} x={x} y={y} />
        ))}
    </>
  );
}

/** The whole chart, for a file. */
export function WholeChart({ layout }: { layout: Layout }) {
  const [width, height] = [layout.width, headHeight + heightOf(layout)];
  return (
    <svg width={width} height={height} viewBox={`0 0 ${width} ${height}`}>
      <title>Message sequence chart</title>
      <rect width={width} height={height} fill="var(--sheet)" />
      <Heads layout={layout} left={0} right={width} />
      <g transform={`translate(0 ${headHeight})`}>
        <Rows layout={layout} first={0} last={layout.rows + 2} bottom={heightOf(layout)} />
      </g>
    </svg>
  );
}
