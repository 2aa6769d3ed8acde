import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import type { Automaton } from '../../core/api.ts';
import { isParticipant } from '../../notation/colours.ts';
import { withPrimes } from '../../notation/Notation.tsx';
import { tokenize, type Role } from '../../notation/tokens.ts';
import type { Point } from '../../pictures/drawing.tsx';
import { measure, type Font } from '../../pictures/fonts.ts';

/** Layout runs on the page's thread, and its time grows faster than the graph. */
export const maxNodes = 60;
const maxEdges = 120;

export const nodeHeight = 26;
export const labelHeight = 18;
/** How far a loop reaches out of its node. */
export const loopReach = 22;

export type PlacedNode = Automaton['nodes'][number] & Point & { width: number; loops: string[] };

export interface Placed {
  width: number;
  height: number;
  nodes: PlacedNode[];
  edges: { label: string; at: Point; points: Point[] }[];
  /** Edges between the nodes shown that are left out. */
  cutEdges: number;
}

export const nodeFont: Font = { face: 'serif', size: 14 };

function fontOf(role: Role): Font {
  if (role === 'participant') return { face: 'sans', size: 13.5 };
  return { face: role === 'label' ? 'italic' : 'serif', size: 15 };
}

/** A wider label has its message on a second line. */
const maxLineWidth = 260;

/** An edge's label as lines of pieces, each piece with its font. */
export function setLabel(label: string) {
  const pieces = tokenize(label, isParticipant).map(({ role, text }) => {
    const font = fontOf(role);
    return { role, text, font, width: measure(withPrimes(text), font) };
  });
  const widthOf = (line: typeof pieces) => line.reduce((sum, { width }) => sum + width, 10);
  const message = pieces.findIndex(({ role }) => role === 'label');
  const broken = message > 0 && widthOf(pieces) > maxLineWidth;
  const lines = broken ? [pieces.slice(0, message), pieces.slice(message)] : [pieces];
  return { lines, width: Math.max(...lines.map(widthOf)), height: lines.length * labelHeight };
}

export const heightOfAll = (labels: string[]) =>
  labels.reduce((sum, label) => sum + setLabel(label).height, 0);

/** In a process's own graph every label would start with the same participant. */
function labelOf(label: string, { kind, name }: Automaton, optional = false): string {
  if (kind === 'process' && label.startsWith(`${name}:`)) return label.slice(name.length + 1);
  const own = /^([!?])([^.]+)\.(.+)$/.exec(label.slice(name.length));
  const short = kind === 'process' && label.startsWith(name) && own;
  return short ? `${own[2]}${optional ? '??' : own[1]}${own[3]}` : label;
}

/** Where a line from the node's centre to `point` leaves the node. */
function rim(node: PlacedNode, point: Point): Point {
  const [dx, dy] = [point.x - node.x, point.y - node.y];
  const [across, down] = [Math.abs(dx) / (node.width / 2), Math.abs(dy) / (nodeHeight / 2)];
  const boxy = node.kind === 'input' || node.width > 2 * nodeHeight;
  const scale = boxy ? Math.max(across, down) : Math.hypot(across, down);
  return { x: node.x + dx / scale, y: node.y + dy / scale };
}

export function place(automaton: Automaton): Placed {
  const nodes = new Map<number, PlacedNode>();
  for (const node of automaton.nodes) {
    const width = Math.max(nodeHeight, measure(withPrimes(node.name), nodeFont) + 16);
    nodes.set(node.id, { ...node, width, x: 0, y: 0, loops: [] });
  }
  const between = automaton.edges.flatMap(({ from, to, label }) => {
    const [source, target] = [nodes.get(from), nodes.get(to)];
    return source && target
      ? [{ source, target, label: labelOf(label, automaton, source.optional) }]
      : [];
  });
  const shown = between.slice(0, maxEdges);

  // dagre does not route loops, so each node reserves room for its own.
  for (const { source, target, label } of shown) if (source === target) source.loops.push(label);
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ nodesep: 22, edgesep: 14, ranksep: 32, marginx: 14, marginy: 20 });
  for (const { id, width, loops } of nodes.values()) {
    const beside = Math.max(0, ...loops.map((label) => loopReach + setLabel(label).width));
    const height = Math.max(nodeHeight, heightOfAll(loops));
    graph.setNode(String(id), { width: width + 2 * beside, height });
  }
  const routed = shown
    .filter(({ source, target }) => source !== target)
    .map((edge, i) => {
      const { width, height } = setLabel(edge.label);
      const box: EdgeLabel = { width, height, labelpos: 'c' };
      graph.setEdge(String(edge.source.id), String(edge.target.id), box, String(i));
      return { ...edge, box };
    });
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();

  for (const node of nodes.values()) {
    const { x = 0, y = 0 } = graph.node(String(node.id));
    Object.assign(node, { x, y });
  }
  // The start is alone in its row. Midway to an edge that comes back, it could be far from all else.
  const [start] = nodes.values();
  const exits = routed.filter(({ source }) => source === start).map(({ box }) => box.x ?? 0);
  if (start && exits.length > 0 && start.loops.length === 0) {
    const middle = (Math.min(...exits) + Math.max(...exits)) / 2;
    start.x = Math.min(Math.max(middle, start.width / 2 + 4), width - start.width / 2 - 4);
  }
  const edges = routed.map(({ source, target, label, box }) => {
    const at = { x: box.x ?? 0, y: box.y ?? 0 };
    // A line passes midway between two bends, so one above and one below lead it through its label.
    const down = (Math.sign(target.y - source.y) * (box.height ?? 0)) / 2;
    const bends = (box.points?.slice(1, -1) ?? []).flatMap((bend) =>
      bend.y === at.y ? [-down, down].map((by) => ({ x: at.x, y: at.y + by })) : bend,
    );
    const points = [rim(source, bends[0] ?? at), ...bends, rim(target, bends.at(-1) ?? at)];
    return { label, at, points };
  });
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  return { ...size, nodes: [...nodes.values()], edges, cutEdges: between.length - shown.length };
}
