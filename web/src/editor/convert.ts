import { effect } from '@preact/signals';
import { threads } from '../core/threads.ts';
import { complaintOf } from '../parts/Outcome.tsx';
import {
  outline,
  projecting,
  reading,
  shownSource,
  source,
  withoutData,
} from '../state/analysis.ts';
import { failed, succeeded } from '../state/notices.ts';
import { checkNow, text } from '../state/page.ts';
import { replaceByNative, replaceText } from './Editor.tsx';

/** Of another tool's file, the verdict says which protocol is meant and what it leaves out. */
const isUnread = () =>
  reading.pending.value || (outline.value?.format !== 'session' && projecting.pending.value);

/** Waits until the text is read, however lately it was typed. False if it changes meanwhile. */
export async function readNow(): Promise<boolean> {
  const asked = text.peek();
  checkNow();
  let stop: (() => void) | undefined;
  await new Promise<void>((resolve) => {
    stop = effect(() => void (isUnread() || resolve()));
  });
  stop?.();
  return text.peek() === asked;
}

function whyUnread(): string {
  const answer = reading.answer.value;
  if (text.value.trim() === '') return 'There is no text yet.';
  if (answer?.verdict !== 'error' || answer.status !== 2)
    return answer?.verdict ? complaintOf(answer) : 'Try again.';
  const first = answer.diagnostics.find(({ severity }) => severity === 'error');
  return `Mend the error on line ${first?.line} first.`;
}

/** Formats the text, or writes it out. A text that is written out stays as a draft of its own. */
export async function convertText(to: 'session' | 'expanded') {
  if (!(await readNow())) return;
  const asked = source.value;
  if (!asked)
    return failed(`Nothing was ${to === 'session' ? 'formatted' : 'expanded'}. ${whyUnread()}`);
  if (withoutData.value)
    return failed(
      'Racetrack’s syntax has no conditions on data. To convert this, ignore them first.',
    );
  const protocol = shownSource.value?.protocol ?? asked.protocol;
  // Given the fields' values, Format would write them into the text.
  const set = to === 'expanded' ? asked.set : undefined;
  const answer = await threads.stepping.ask<'convert'>({
    command: 'convert',
    to,
    ...asked,
    protocol,
    set,
  });
  if (answer.verdict) return failed(complaintOf(answer));
  if (source.value !== asked) return;
  if (to === 'session') replaceByNative(answer.text);
  else replaceText(answer.text, {}, false);
  succeeded();
}
