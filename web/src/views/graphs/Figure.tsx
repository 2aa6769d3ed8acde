import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Automaton } from '../../core/api.ts';
import { Notation, Participant } from '../../notation/Notation.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { useBox } from '../../parts/useBox.ts';
import { count, plural } from '../../parts/words.ts';
import { openingScale } from '../../pictures/drawing.tsx';
import { fontsLoaded, measure, setIn, type Font } from '../../pictures/fonts.ts';
import { SavePicture } from '../../pictures/SavePicture.tsx';
import { inMode } from '../../state/page.ts';
import { Drawing } from './Drawing.tsx';
import { place } from './layout.ts';

const zoomStep = 1.4;
const noteFont: Font = { face: 'bold', size: 14 };
const [noteHeight, noteMargin] = [34, 14];

/** One automaton, which can be moved and enlarged by pointer or keyboard. */
export function Figure({ automaton }: { automaton: Automaton }) {
  const { kind, name, nodes, edges, total, current } = automaton;
  const shape = JSON.stringify([nodes, edges]);
  const placed = useMemo(() => place(automaton), [shape, fontsLoaded.value]);
  const { width, height, cutEdges } = placed;
  const title = kind === 'type' ? 'the type' : `the process of ${name}`;
  const cut =
    (total > nodes.length || cutEdges > 0) &&
    `this shows the first ${count(nodes.length)} of ${plural(total, 'node')}${cutEdges > 0 ? `, without ${count(cutEdges)} of their edges` : ''}.`;

  const frame = useRef<HTMLDivElement>(null);
  const box = useBox(frame);
  const [chosen, setChosen] = useState<number>();
  const full = inMode('present') ? Math.max(1.2, innerWidth / 900) : 1;
  const opening = openingScale(width, box.width, full);
  const scale = chosen ?? opening;
  const zoomBy = (factor: number) => setChosen(Math.max(0.05, Math.min(6, scale * factor)));
  const fit = () => setChosen(Math.min(full, box.width / width, box.height / height));

  useLayoutEffect(() => {
    const node = placed.nodes.find(({ id }) => id === current) ?? placed.nodes[0];
    if (node)
      frame.current?.scrollTo(node.x * scale - box.width / 2, node.y * scale - box.height / 2);
  }, [placed, current, scale, box]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (!['+', '=', '-'].includes(event.key)) return;
    event.preventDefault();
    zoomBy(event.key === '-' ? 1 / zoomStep : zoomStep);
  }

  function onWheel(event: WheelEvent) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(Math.exp(-event.deltaY / 300));
  }

  function drag({ pointerType, buttons, movementX, movementY }: PointerEvent) {
    if (pointerType === 'mouse' && buttons === 1) frame.current?.scrollBy(-movementX, -movementY);
  }

  const picture = (times: number) => (
    <svg
      width={Math.floor(width * times)}
      height={Math.floor(height * times)}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={`${plural(total, 'node')}. ${placed.edges.map(({ label }) => label).join(', ')}`}
      onPointerMove={drag}
    >
      <rect width={width} height={height} fill="var(--sheet)" />
      <Drawing placed={placed} current={current} />
    </svg>
  );

  /** A file travels without the page, so it must say for itself that it is cut. */
  function pictureToSave() {
    if (!cut) return picture(1);
    const note = `Cut off: ${cut}`;
    const [across, down] = [
      Math.max(width, Math.ceil(measure(note, noteFont)) + 2 * noteMargin),
      height + noteHeight,
    ];
    return (
      <svg width={across} height={down} viewBox={`0 0 ${across} ${down}`}>
        <title>{note}</title>
        <rect width={across} height={down} fill="var(--sheet)" />
        <text x={noteMargin} y={noteHeight - 10} {...setIn(noteFont)} fill="var(--ink)">
          {note}
        </text>
        <g transform={`translate(${(across - width) / 2} ${noteHeight})`}>
          <Drawing placed={placed} current={current} />
        </g>
      </svg>
    );
  }

  return (
    <figure
      aria-label={title}
      style={{ flexBasis: `${Math.max(width * full + 20, 240)}px` }}
      onKeyDown={onKeyDown}
      onWheel={onWheel}
    >
      <figcaption>
        <b>
          {kind === 'type' && 'Type '}
          {kind === 'type' ? <Notation text={name} /> : <Participant name={name} />}
        </b>
        <span class="tools">
          <button
            class="quiet"
            aria-label={`Zoom out of ${title}`}
            onClick={() => zoomBy(1 / zoomStep)}
          >
            −
          </button>
          <button class="quiet" aria-label={`Zoom in on ${title}`} onClick={() => zoomBy(zoomStep)}>
            +
          </button>
          <button class="quiet" aria-label={`Fit ${title}`} onClick={fit}>
            Fit
          </button>
          <SavePicture
            part={kind === 'type' ? 'type' : `process-${name}`}
            of={title}
            draw={pictureToSave}
          />
        </span>
      </figcaption>
      <div class="window" style={{ '--height': `${Math.ceil(height * opening)}px` }}>
        <Scroller label={`Graph of ${title}. Plus and minus zoom.`} class="canvas" frame={frame}>
          {picture(scale)}
        </Scroller>
      </div>
      {cut && (
        <p class="aside">
          <b>Cut off:</b> {cut} The DOT export has the whole graph.
        </p>
      )}
      {current === null && (
        <p class="aside">
          No node is marked: the type has moved inside a choice, or has not followed this trace.
        </p>
      )}
    </figure>
  );
}
