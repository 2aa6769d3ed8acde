export interface Point {
  x: number;
  y: number;
}

/** An arrowhead at `tip`, for a line that comes from `tail`. */
export function Arrowhead({ tail, tip, fill }: { tail: Point; tip: Point; fill: string }) {
  const degrees = (Math.atan2(tip.y - tail.y, tip.x - tail.x) * 180) / Math.PI;
  const transform = `translate(${tip.x.toFixed(1)} ${tip.y.toFixed(1)}) rotate(${degrees.toFixed(1)})`;
  return <path d="M0 0L-9 3.5L-7 0L-9 -3.5Z" transform={transform} fill={fill} />;
}

/** The scale at which a picture opens: shrunk to fit its room if it can then still be read. */
export function openingScale(width: number, room: number, full: number): number {
  const fitting = room / width;
  return fitting >= 0.7 ? Math.min(full, fitting) : 0.85 * full;
}
