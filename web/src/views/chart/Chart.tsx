import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { partsOf, soloOf } from '../../notation/tokens.ts';
import { Scroller } from '../../parts/Scroller.tsx';
import { useBox } from '../../parts/useBox.ts';
import { plural } from '../../parts/words.ts';
import { openingScale } from '../../pictures/drawing.tsx';
import { SavePicture } from '../../pictures/SavePicture.tsx';
import { inMode } from '../../state/page.ts';
import {
  drawRows,
  headHeight,
  holding,
  layoutOf,
  rowHeight,
  writeChart,
  type Source,
} from './drawn.ts';
import { chartOfTrace } from './session.ts';

const listings = [
  ['TikZ', 'tikz', 'tex'],
  ['Mermaid', 'mermaid', 'mmd'],
  ['PlantUML', 'plantuml', 'puml'],
] as const;

/** Saves `source`, or else the steps taken. */
export function SaveChart({ source }: { source?: Source }) {
  const write = (to: Parameters<typeof writeChart>[1]) => () =>
    writeChart(source ?? chartOfTrace.value, to);
  return (
    <SavePicture
      part={source?.log ? 'log' : 'chart'}
      of="the chart"
      draw={write('svg')}
      listings={listings.map(([name, to, extension]) => ({ name, extension, write: write(to) }))}
    />
  );
}

/** Scrolls sideways as little as shows the newest step: its whole arrow, or else the end that acts. */
function leftToShowNewest({ names, trace, log }: Source, xs: number[], box: HTMLElement): number {
  const step = log?.wrong ?? trace?.at(-1) ?? '';
  const [parts, solo] = [partsOf(step), soloOf(step)];
  const ends = parts ? [parts.peer, parts.player] : solo && [solo.player];
  if (!ends) return 0;
  const margin = Math.min(80, box.clientWidth / 4);
  return ends.reduce((left, name) => {
    // A stranger in a log stands last.
    const x = xs.at(names.indexOf(name)) ?? 0;
    return Math.min(x - margin, Math.max(x + margin - box.clientWidth, left));
  }, box.scrollLeft);
}

/** Each drawing goes through the whole trace, so scrolling asks for one only after this many rows. */
const stride = 8;

/** A message sequence chart of `source`, or else of the steps taken. Only the rows in view are drawn. */
export function Chart({ source = chartOfTrace.value }: { source?: Source }) {
  const frame = useRef<HTMLDivElement>(null);
  const box = useBox(frame);
  const { trace = [], log } = source;

  const fullScale = inMode('present') ? Math.max(1, innerWidth / 1024) : 1;
  const room = box.width / fullScale - 1;
  // The steps of a session's trace are among its `others`, so a long one need not be gone through.
  const layout = useMemo(
    () => layoutOf(log ? source : { ...source, trace: [] }, room),
    [source, room],
  );
  const rows = layout.rows + (log ? 0 : trace.length);
  const scale = openingScale(layout.width, box.width, fullScale);

  // The lifelines run on to the foot of the box, which is what an empty chart consists of.
  const height = Math.max(
    (Math.max(rows, 2) + 1) * rowHeight,
    Math.floor(box.height / scale) - headHeight - 1,
  );
  const firstAt = (top: number) => Math.max(0, Math.floor((top / rowHeight - 2) / stride) * stride);
  // A new source is shown at its end.
  const [scrolled, setScrolled] = useState<{ source: Source; first: number }>();
  const first =
    scrolled?.source === source
      ? scrolled.first
      : firstAt(height + headHeight - box.height / scale);
  const last = first + Math.ceil(box.height / scale / rowHeight) + stride + 4;
  const bottom = Math.min((last - first) * rowHeight, height - first * rowHeight);
  const drawn = useMemo(
    () => drawRows(source, { room, first, last, bottom }),
    [source, room, first, last, bottom],
  );

  function onScroll() {
    const now = firstAt((frame.current?.scrollTop ?? 0) / scale);
    if (now !== first) setScrolled({ source, first: now });
  }
  useLayoutEffect(() => {
    const [element, xs] = [frame.current, layout.xs.map((x) => x * scale)];
    element?.scrollTo(leftToShowNewest(source, xs, element), element.scrollHeight);
    setScrolled(undefined);
  }, [source, box]);

  const sized = (tall: number) => ({
    width: Math.floor(layout.width * scale),
    height: tall * scale,
    viewBox: `0 0 ${layout.width} ${tall}`,
  });
  const summary = log
    ? `${plural(trace.length, 'message')}${log.wrong ? `, and then ${log.wrong}, which deviates` : ''}`
    : `${plural(trace.length, 'step')}, ${plural(drawn.inFlight, 'message')} in flight`;
  return (
    <div class="chart-frame">
      <Scroller label="Message sequence chart" class="chart" frame={frame} onScroll={onScroll}>
        <svg class="heads" {...sized(headHeight)} aria-hidden="true" {...holding(drawn.heads)} />
        <div class="rows" style={{ width: `${sized(0).width}px`, height: `${height * scale}px` }}>
          <svg
            role="img"
            aria-label={summary}
            {...sized(bottom)}
            style={{ top: `${first * rowHeight * scale}px` }}
            {...holding(drawn.body)}
          />
        </div>
      </Scroller>
      {rows === 0 && !log && (
        <p class="hint">Each message is drawn here, as you take a move or play a run.</p>
      )}
    </div>
  );
}
