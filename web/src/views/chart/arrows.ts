import type { Channel, Trace } from '../../core/api.ts';
import { partsOf, soloOf } from '../../notation/tokens.ts';

/** A message in the chart. Each event has a row: first the queue at the start, then the steps. */
export interface Arrow {
  from: string;
  to: string;
  label: string;
  sent: number;
  /** Null while the message is in flight, and if it is gone. */
  read: number | null;
  /** Lost as it was sent, or dropped because its reader has crashed. */
  gone?: 'lost' | 'dropped';
}

/** A step that moves no message. With `detect`, the player learns that `peer` has crashed. */
export type Incident = { player: string; row: number } & (
  { kind: 'timeout' | 'crash'; label: string } | { kind: 'detect'; peer: string }
);

export interface Arrows {
  arrows: Arrow[];
  incidents: Incident[];
  /** The row in which each has crashed. */
  crashes: Map<string, number>;
  /** Rows taken by the messages that were in the queue at the start. */
  initial: number;
  rows: number;
}

/** `make`, called once for each key. */
function once<T>(make: (key: string) => T): (key: string) => T {
  const made = new Map<string, T>();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key)!;
}

/** Joins the nth read of each channel to its nth message that was not lost. */
export function arrowsOf(start: Channel[], trace: Trace): Arrows {
  const arrows: Arrow[] = [];
  const incidents: Incident[] = [];
  const crashes = new Map<string, number>();
  const channelsFrom = once(() => once(() => ({ arrows: [] as Arrow[], read: 0 })));
  const channel = (from: string, to: string) => channelsFrom(from)(to);
  function send(from: string, to: string, label: string, sent: number, lost = false) {
    const arrow: Arrow = { from, to, label, sent, read: null };
    arrows.push(arrow);
    if (lost) arrow.gone = 'lost';
    else channel(from, to).arrows.push(arrow);
  }

  for (const { from, to, messages } of start)
    for (const label of messages) send(from, to, label, arrows.length);
  const initial = arrows.length;
  // A long trace repeats a few steps, so each is read once.
  const read = once((step) => [partsOf(step), soloOf(step)] as const);
  trace.forEach((step, i) => {
    const [row, [parts, solo]] = [initial + i, read(step)];
    if (solo) incidents.push({ ...solo, row, kind: solo.label === 'crash' ? 'crash' : 'timeout' });
    if (solo?.label === 'crash') crashes.set(solo.player, row);
    if (!parts) return;
    const { player, peer, label } = parts;
    if (parts.sends) return send(player, peer, label, row, parts.lost);
    // Who may crash may not send `crash`; from anybody else it is an ordinary label.
    if (label === 'crash' && crashes.has(peer))
      return void incidents.push({ kind: 'detect', player, peer, row });
    const source = channel(peer, player);
    const arrow = source.arrows[source.read++];
    if (arrow) arrow.read = row;
  });
  for (const arrow of arrows)
    if (arrow.read === null && crashes.has(arrow.to)) arrow.gone ??= 'dropped';
  return { arrows, incidents, crashes, initial, rows: initial + trace.length };
}

/** The arrows with an end in the rows `first` to `last`, and a few of those that only cross them. */
export function arrowsIn(arrows: Arrow[], first: number, last: number): Arrow[] {
  let crossing = 0;
  return arrows.filter(({ sent, read }) => {
    if (sent > last || (read ?? sent) < first) return false;
    return sent >= first || (read ?? sent) <= last || crossing++ < 64;
  });
}
