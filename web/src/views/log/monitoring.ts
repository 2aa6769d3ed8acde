// What the core says of the log.
import { computed, signal } from '@preact/signals';
import { wellFormed } from '../../../../wasm/request-json.ts';
import type { Logged } from '../../core/api.ts';
import { query, resultOf } from '../../core/query.ts';
import { threads } from '../../core/threads.ts';
import { participants, subject } from '../../state/analysis.ts';
import { log } from '../../state/log.ts';
import { concealed } from '../../state/page.ts';
import type { Source } from '../chart/drawn.ts';

/** What the core must find in each line, with the command line's flag for it. */
export const fields = [
  { name: 'fromField', flag: '--from-field', title: 'Sender', usual: 'from' },
  { name: 'toField', flag: '--to-field', title: 'Receiver', usual: 'to' },
  { name: 'labelField', flag: '--label-field', title: 'Label', usual: 'label' },
  { name: 'by', flag: '--by', title: 'Split by', usual: '' },
] as const;

/** What this log calls them, where the user has said so. */
export const fieldNames = signal<Partial<Record<(typeof fields)[number]['name'], string>>>({});

const [mostMessages, mostExpected, longestName] = [300, 6, 60];

export const monitoring = query<'monitor'>(threads.views, () =>
  subject.value && log.value && !concealed.value
    ? {
        command: 'monitor',
        ...subject.value,
        ...fieldNames.value,
        log: log.value.text,
        count: mostMessages,
      }
    : null,
);

/** A deviating line may hold anything, so the signs that would split a step give way to their doubles. */
function asStep({ from, to, label }: Logged): string {
  const doubles: Record<string, string> = { '!': 'ǃ', '?': '？', '.': '․', ':': '꞉' };
  const drawable = (text: string, signs: RegExp) =>
    (text.length > longestName ? `${text.slice(0, longestName)}…` : text)
      .replace(/\s/g, ' ')
      .replace(signs, (sign) => doubles[sign] ?? sign);
  return wellFormed(
    `${drawable(from, /[!?]/g)}!${drawable(to, /\./g)}.${drawable(label, /:(?=lost$)/)}`,
  );
}

export const chartOfLog = computed<Source | undefined>(() => {
  const result = resultOf(monitoring.answer.value);
  if (!result) return undefined;
  const deviation = result.verdict === 'deviates' && {
    wrong: asStep(result.logged),
    expected: result.expected.slice(0, mostExpected),
  };
  return {
    names: participants.value,
    trace: result.recent,
    log: { earlier: result.earlier ?? 0, ...deviation },
  };
});
