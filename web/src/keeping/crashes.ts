// Tells whether the page went down while it worked on a text.
import { fingerprint, local } from './storage.ts';

/** Absent on plain HTTP. */
const locks = globalThis.navigator?.locks as LockManager | undefined;

const markOf = (text: string) => `racetrack.${fingerprint(text)}`;

let release: (() => void) | undefined;

/**
 * Notes the text that the page is working on, in storage and by a lock. A crash leaves the note and
 * frees the lock, which sets it apart from another tab that is still at work.
 */
export function markBusy(text: string | null) {
  const mark = text === null ? null : markOf(text);
  local.set('busy', mark);
  release?.();
  if (mark === null) return;
  if (local.get('crashed') === mark) local.set('crashed', null);
  const done = new Promise<void>((resolve) => (release = resolve));
  locks?.request(mark, { mode: 'shared' }, () => done).catch(() => {});
}

/** Once true, it stays so until the page works on that text again. */
export async function crashedOn(text: string): Promise<boolean> {
  const mark = markOf(text);
  if (local.get('busy') === mark) {
    const state = await locks?.query().catch(() => undefined);
    const alive = state?.held?.some(({ name }) => name === mark);
    if (!alive && local.get('busy') === mark) local.set('crashed', mark);
  }
  return local.get('crashed') === mark;
}
