// The signs for what moves no message: an hourglass, a cross, and news of a crash.
import { colourOf } from '../../notation/colours.ts';
import type { Point } from '../../pictures/drawing.tsx';
import { setIn } from '../../pictures/fonts.ts';
import type { Incident } from './arrows.ts';
import type { Layout } from './layout.ts';

export function Cross({ at: { x, y }, size }: { at: Point; size: number }) {
  const d = `M${x - size} ${y - size}l${2 * size} ${2 * size}m0 ${-2 * size}l${-2 * size} ${2 * size}`;
  return <path d={d} stroke="var(--bad)" stroke-width={size / 3 + 0.4} stroke-linecap="round" />;
}

interface Props {
  incident: Incident;
  layout: Layout;
  x: (name: string) => number;
  y: (row: number) => number;
}

export function Sign({ incident, layout, x, y }: Props) {
  const at = { x: x(incident.player), y: y(incident.row) };
  const colour = colourOf(incident.player);
  const source = incident.kind === 'detect' && {
    x: x(incident.peer),
    y: y(layout.crashes.get(incident.peer) ?? 0),
  };
  const leftwards = incident.player === layout.names.at(-1);
  return (
    <g class={incident.kind}>
      {incident.kind === 'crash' && <Cross at={at} size={7} />}
      {incident.kind === 'timeout' && (
        <path
          d={`M${at.x - 5} ${at.y - 7}h10l-10 14h10z`}
          fill="var(--sheet)"
          stroke={colour}
          stroke-width="1.4"
          stroke-linejoin="round"
        />
      )}
      {source && (
        <>
          <path
            d={`M${source.x} ${source.y}L${at.x} ${at.y}`}
            stroke="var(--bad)"
            stroke-dasharray="1.5 3.5"
            stroke-width="1.3"
          />
          <circle
            cx={at.x}
            cy={at.y}
            r="3.5"
            fill="var(--sheet)"
            stroke={colour}
            stroke-width="1.5"
          />
        </>
      )}
      <text
        x={at.x + (leftwards ? -12 : 12)}
        y={at.y + (source ? 12 : 4)}
        text-anchor={leftwards ? 'end' : 'start'}
        {...setIn({ face: 'sans', size: 11 })}
        fill={incident.kind === 'timeout' ? 'var(--ink)' : 'var(--bad)'}
        stroke="var(--sheet)"
        stroke-width="3"
        paint-order="stroke"
      >
        {incident.kind === 'detect' ? 'sees the crash' : incident.label}
      </text>
    </g>
  );
}
