import { signal } from '@preact/signals';

export interface Notice {
  message: string;
  actions?: { label: string; run: () => void }[];
}

/** `attempt`: the last thing that the user tried has failed. `storage`: drafts are not being kept. */
type Topic = 'attempt' | 'storage';

/** Messages from the page itself. A new one replaces the last on its topic. */
export const notices = signal<ReadonlyMap<Topic, Notice>>(new Map());

export function notify(topic: Topic, notice: Notice | null) {
  const next = new Map(notices.peek());
  if (notice) next.set(topic, notice);
  else if (!next.delete(topic)) return;
  notices.value = next;
}

/** Says why something failed, until something else works. */
export const failed = (message: string) => notify('attempt', { message });
export const succeeded = () => notify('attempt', null);
