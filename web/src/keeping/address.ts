// The address, and the entry of the tab's history that it belongs to.
import { exampleWith, withoutHints, workOf } from '../state/examples.ts';
import type { Mode } from '../state/modes.ts';
import * as page from '../state/page.ts';
import { sameWork, type Work } from '../state/work.ts';
import { encodeLink, maxAddressLength } from './link.ts';
import { newId } from './storage.ts';

/** A longer link is made only on request. */
const maxAddressText = 2 ** 18;

/** The fragment for `work`: short for an example that is as it was opened, unless its name would tell. */
export function linkTo(work: Work, modes: Mode[]): Promise<string | null> {
  const linked = { ...work, ...(modes.includes('quiz') && withoutHints(work)), ownTrace: [] };
  const example = exampleWith(linked.text);
  if (!example || !sameWork(workOf(example), linked))
    return encodeLink({ kind: 'work', work: linked }, modes);
  const view = work.view === page.defaultView(modes) ? undefined : work.view;
  return encodeLink({ kind: 'example', id: example.id, view }, modes);
}

const bare = () => location.href.split('#')[0] ?? '';

function write(method: 'pushState' | 'replaceState', visit: string, address: string) {
  try {
    history[method]({ visit }, '', address);
  } catch {
    // A sandboxed frame may not change its address; Share still gives the link.
  }
}

/** The id of the present entry. It has none if the user came by a link or typed the address. */
export const visitInHistory = () => (history.state as { visit?: string } | null)?.visit;

/** Gives the present entry an id, or with `push` starts a new entry. */
export function beginVisit(push: boolean): string {
  const visit = newId();
  write(push ? 'pushState' : 'replaceState', visit, location.href);
  return visit;
}

let latest = 0;

/** Has the address of `visit` follow the page, unless the user has moved on by then. */
export async function updateAddress(visit: string) {
  const [turn, work] = [++latest, page.work.peek()];
  const fragment =
    work.text.length + work.other.length > maxAddressText
      ? null
      : await linkTo(work, page.modes.peek());
  if (turn !== latest || visitInHistory() !== visit) return;
  const address = bare() + (fragment ?? '');
  write('replaceState', visit, address.length <= maxAddressLength ? address : bare());
}
