import { threads } from '../../core/threads.ts';
import { protocol, text, trace } from '../../state/page.ts';

/** Picks the last of the text's protocols that can follow the trace, if there is one. */
export async function chooseOwnerOfTrace(names: string[], signal: AbortSignal) {
  const asked = { command: 'step', text: text.peek(), trace: trace.peek(), fair: true } as const;
  for (const name of names.toReversed()) {
    const answer = await threads.views.ask<'step'>({ ...asked, protocol: name }, signal);
    if (signal.aborted) return;
    if (answer.status === 0) return void (protocol.value = name);
  }
}
