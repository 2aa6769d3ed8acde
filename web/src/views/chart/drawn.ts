// Charts, as the core lays them out and draws them on the page's own thread.
import { wellFormed } from '../../../../wasm/request-json.ts';
import type { Communication, Request, Trace } from '../../core/api.ts';
import { askAtOnce } from '../../core/lexer.ts';

/** As in core/export/chart/chart.hpp. */
export const [rowHeight, headHeight] = [28, 34];

export interface Source {
  names: string[];
  /** The messages that are there at the start, as sends. */
  queue?: Trace;
  trace?: Trace;
  /** Further steps to leave room for, so that lifelines stand still from one chart to the next. */
  others?: Trace;
  /** Makes it a log, which has no reads. It may end in a send that cannot come there. */
  log?: { earlier: number; wrong?: Communication; expected?: Trace };
}

export interface Layout {
  width: number;
  /** Of each lifeline. */
  xs: number[];
  /** Each event has a row: first the `initial` ones of the queue, then the steps. */
  rows: number;
  initial: number;
  inFlight: number;
}

declare const fromTheCore: unique symbol;
/** The inside of an `svg`, in which the core has escaped every name. */
type Markup = string & { [fromTheCore]: true };

export interface Drawn extends Layout {
  heads: Markup;
  body: Markup;
}

/** The attribute that fills an element with what the core drew. */
export const holding = (markup: Markup) => ({ dangerouslySetInnerHTML: { __html: markup } });

/** Stands in until the module has arrived. */
const nothing = '' as Markup;
const blank: Drawn = {
  width: 1,
  xs: [],
  rows: 0,
  initial: 0,
  inFlight: 0,
  heads: nothing,
  body: nothing,
};

const lines = (list: string[] = []) => wellFormed(list.join('\n'));

function ask({ names, queue, trace, others, log }: Source, fields: object): object {
  const request = JSON.stringify({
    names: lines(names),
    queue: lines(queue),
    ...(log && { ...log, expected: lines(log.expected) }),
    ...fields,
  });
  return JSON.parse(
    askAtOnce((core) => core.chart(request, lines(trace), lines(others))) ?? '{}',
  ) as object;
}

/** The narrowest layout, spread out if that leaves `room` unused. */
export const layoutOf = (source: Source, room: number): Layout => ({
  ...blank,
  ...ask(source, { room }),
});

/** The rows `first` to `last`, with the first at the top and lifelines that end at `bottom`. */
export const drawRows = (
  source: Source,
  part: Record<'room' | 'first' | 'last' | 'bottom', number>,
): Drawn => ({ ...blank, ...ask(source, part) });

/** The whole chart as a file's text. An SVG has the page's variables, and TikZ is a document. */
export function writeChart(
  source: Source,
  to: Request<'chart'>['to'],
): { text: string } | { refusal: string } {
  const { text, refusal = 'It could not be drawn.' }: { text?: string; refusal?: string } = ask(
    source,
    { to, room: source.names.length * 130 },
  );
  // The page has no flags.
  return text === undefined ? { refusal: refusal.replace('--steps or ', '') } : { text };
}
