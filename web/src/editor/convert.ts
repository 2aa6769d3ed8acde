import { threads } from '../core/threads.ts';
import { complaintOf } from '../parts/Outcome.tsx';
import { shownSource, source, withoutData } from '../state/analysis.ts';
import { failed, succeeded } from '../state/notices.ts';
import { replaceByNative, replaceText } from './Editor.tsx';

/** Formats the text, or writes it out. A text that is written out stays as a draft of its own. */
export async function convertText(to: 'session' | 'expanded') {
  const asked = source.value;
  if (!asked) return;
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
  else replaceText(answer.text, false);
  succeeded();
}
