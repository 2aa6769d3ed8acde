import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { partsOf, soloOf } from '../../notation/tokens.ts';
import { Scroller } from '../../parts/Scroller.tsx';
import { useBox } from '../../parts/useBox.ts';
import { plural } from '../../parts/words.ts';
import { openingScale } from '../../pictures/drawing.tsx';
import { SavePicture } from '../../pictures/SavePicture.tsx';
import { participants } from '../../state/analysis.ts';
import { inMode } from '../../state/page.ts';
import { taken } from '../../state/trace.ts';
import { headHeight, Heads, heightOf, rowHeight, Rows, WholeChart } from './Drawing.tsx';
import { layoutFor, type Layout } from './layout.ts';

export function SaveChart() {
  const draw = () => <WholeChart layout={layoutFor(participants.value.length * 130)} />;
  return <SavePicture part="chart" of="the chart" draw={draw} />;
}

/** Scrolls sideways as little as shows the newest step: its whole arrow, or else the end that acts. */
function leftToShowNewest({ names, xs }: Layout, scale: number, box: HTMLElement): number {
  const step = taken.value.at(-1) ?? '';
  const [parts, solo] = [partsOf(step), soloOf(step)];
  const ends = parts ? [parts.peer, parts.player] : solo && [solo.player];
  if (!ends) return 0;
  const margin = Math.min(80, box.clientWidth / 4);
  return ends.reduce((left, name) => {
    const x = (xs[names.indexOf(name)] ?? 0) * scale;
    return Math.min(x - margin, Math.max(x + margin - box.clientWidth, left));
  }, box.scrollLeft);
}

/** The steps taken as a message sequence chart. Only the rows in view are drawn. */
export function Chart() {
  const frame = useRef<HTMLDivElement>(null);
  const box = useBox(frame);
  const [scrolled, setScrolled] = useState({ top: 0, left: 0 });
  const onScroll = () =>
    setScrolled({ top: frame.current?.scrollTop ?? 0, left: frame.current?.scrollLeft ?? 0 });

  const fullScale = inMode('present') ? Math.max(1, innerWidth / 1024) : 1;
  const layout = layoutFor(box.width / fullScale - 1);
  const scale = openingScale(layout.width, box.width, fullScale);

  useLayoutEffect(() => {
    const element = frame.current;
    element?.scrollTo(leftToShowNewest(layout, scale, element), element.scrollHeight);
    onScroll();
  }, [layout.arrows, box]);

  // The lifelines run on to the foot of the box, which is what an empty chart consists of.
  const height = Math.max(heightOf(layout), Math.floor(box.height / scale) - headHeight - 1);
  const first = Math.max(
    0,
    Math.min(Math.floor(scrolled.top / scale / rowHeight), layout.rows) - 4,
  );
  const last = first + Math.ceil(innerHeight / scale / rowHeight) + 8;
  const span = Math.min((last - first) * rowHeight, height - first * rowHeight);
  const sized = (tall: number) => ({
    width: Math.floor(layout.width * scale),
    height: tall * scale,
    viewBox: `0 0 ${layout.width} ${tall}`,
  });
  const inFlight = layout.arrows.filter(({ read, gone }) => read === null && !gone).length;
  const summary = `${plural(taken.value.length, 'step')}, ${plural(inFlight, 'message')} in flight`;
  return (
    <div class="chart-frame">
      <Scroller label="Message sequence chart" class="chart" frame={frame} onScroll={onScroll}>
        <svg class="heads" {...sized(headHeight)} aria-hidden="true">
          <Heads
            layout={layout}
            left={scrolled.left / scale}
            right={(scrolled.left + box.width) / scale}
          />
        </svg>
        <div class="rows" style={{ width: `${sized(0).width}px`, height: `${height * scale}px` }}>
          <svg
            role="img"
            aria-label={summary}
            {...sized(span)}
            style={{ top: `${first * rowHeight * scale}px` }}
          >
            <Rows layout={layout} first={first} last={last} bottom={span} />
          </svg>
        </div>
      </Scroller>
      {layout.rows === 0 && (
        <p class="hint">Each message is drawn here, as you take a move or play a run.</p>
      )}
    </div>
  );
}
