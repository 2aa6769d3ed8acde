import { colourOf } from '../../notation/colours.ts';
import { withPrimes } from '../../notation/Notation.tsx';
import { Arrowhead, type Point } from '../../pictures/drawing.tsx';
import { setIn } from '../../pictures/fonts.ts';
import {
  heightOfAll,
  labelHeight,
  loopReach,
  nodeFont,
  nodeHeight,
  setLabel,
  type Placed,
  type PlacedNode,
} from './layout.ts';

const spell = ({ x, y }: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** A smooth line from the first point to the last, steered by those between. */
function curve(points: Point[]): string {
  const bends = points.slice(1, -1).map((point, i) => {
    const next = points[i + 2]!;
    const last = i + 3 === points.length;
    const end = last ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${spell(point)} ${spell(end)}`;
  });
  return `M${spell(points[0]!)}${bends.join('') || `L${spell(points.at(-1)!)}`}`;
}

function Label({ label, at }: { label: string; at: Point }) {
  const { lines, width, height } = setLabel(label);
  const top = at.y - height / 2;
  return (
    <g class="edge-label" fill="var(--ink)">
      <rect
        x={at.x - width / 2 + 3}
        y={top}
        width={width - 6}
        height={height}
        fill="var(--sheet)"
      />
      {lines.map((pieces, i) => (
        <text x={at.x} y={top + (i + 1) * labelHeight - 4}>
          {pieces.map(({ role, text, font }) => (
            <tspan {...setIn(font)} fill={role === 'participant' ? colourOf(text) : undefined}>
              {withPrimes(text)}
            </tspan>
          ))}
        </text>
      ))}
    </g>
  );
}

function Edge({ points }: { points: Point[] }) {
  return (
    <>
      <path d={curve(points)} fill="none" stroke="var(--faint)" />
      <Arrowhead tail={points.at(-2)!} tip={points.at(-1)!} fill="var(--faint)" />
    </>
  );
}

/** One loop for all the node's edges to itself, with their labels beside it. */
function Loop({ x, y, width, loops }: PlacedNode) {
  const [near, far] = [x + width / 2 - 1, x + width / 2 + loopReach];
  const points = [
    { x: near, y: y - 5 },
    { x: far, y: y - 18 },
    { x: far, y: y + 18 },
    { x: near, y: y + 5 },
  ];
  let bottom = y - heightOfAll(loops) / 2;
  return (
    <>
      <Edge points={points} />
      {loops.map((label) => {
        const size = setLabel(label);
        bottom += size.height;
        return (
          <Label label={label} at={{ x: far + 2 + size.width / 2, y: bottom - size.height / 2 }} />
        );
      })}
    </>
  );
}

function hexagon({ x, y, width, height }: Record<'x' | 'y' | 'width' | 'height', number>) {
  const [cut, half] = [6, height / 2];
  return `M${x} ${y + half}l${cut} ${-half}h${width - 2 * cut}l${cut} ${half}l${-cut} ${half}H${x + cut}z`;
}

function Node({ node, current }: { node: PlacedNode; current: boolean }) {
  const { x, y, width, kind, name, player, optional } = node;
  const colour = player ? colourOf(player) : 'var(--ink)';
  const outline = (grow: number) => ({
    x: x - width / 2 - grow,
    y: y - nodeHeight / 2 - grow,
    width: width + 2 * grow,
    height: nodeHeight + 2 * grow,
    rx: kind === 'input' ? 4 : nodeHeight / 2 + grow,
  });
  const [fill, ink] = current ? [colour, 'var(--sheet)'] : ['var(--sheet)', colour];
  return (
    <g class={current ? 'current' : undefined}>
      {kind === 'mixed' ? (
        <path
          class="mixed"
          d={hexagon(outline(0))}
          fill={fill}
          stroke={colour}
          stroke-width="1.4"
        />
      ) : (
        <rect {...outline(0)} fill={fill} stroke={colour} stroke-width="1.4" />
      )}
      {optional && (
        <rect
          class="optional"
          {...outline(3)}
          fill="none"
          stroke={colour}
          stroke-dasharray="3 2.5"
        />
      )}
      {kind === 'end' && !name ? (
        <rect {...outline(-3.5)} fill="none" stroke={ink} />
      ) : (
        <text x={x} y={y + 4.5} {...setIn(nodeFont)} fill={ink}>
          {withPrimes(name)}
        </text>
      )}
    </g>
  );
}

export function Drawing({ placed, current }: { placed: Placed; current: number | null }) {
  const [start] = placed.nodes;
  const entry = start && { x: start.x, y: start.y - nodeHeight / 2 };
  return (
    <g text-anchor="middle">
      {entry && <Arrowhead tail={{ x: entry.x, y: entry.y - 1 }} tip={entry} fill="var(--ink)" />}
      {placed.edges.map(Edge)}
      {placed.nodes.filter(({ loops }) => loops.length > 0).map(Loop)}
      {placed.edges.map(Label)}
      {placed.nodes.map((node) => (
        <Node node={node} current={node.id === current} />
      ))}
    </g>
  );
}
