import { threads } from '../../core/threads.ts';
import { protocol, text, trace } from '../../state/page.ts';
import { rulesOfProjection } from '../../state/switches.ts';

/** Picks the last of the text's protocols that can follow the trace, if there is one. */
export async function chooseOwnerOfTrace(names: string[], signal: AbortSignal) {
  const asked = {
    command: 'step' as const,
    text: text.peek(),
    trace: trace.peek(),
    count: 0,
    ...rulesOfProjection,
  };
  for (const name of names.toReversed()) {
    const answer = await threads.views.ask<'step'>({ ...asked, protocol: name }, signal);
    if (signal.aborted) return;
    if (answer.status === 0) return void (protocol.value = name);
  }
}
