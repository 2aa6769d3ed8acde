// What the core says of the editor's text and the other one.
import { batch, computed, signal } from '@preact/signals';
import type { Mark, Span } from '../../core/api.ts';
import { query, resultOf } from '../../core/query.ts';
import { threads } from '../../core/threads.ts';
import { allowedToWait, asked } from '../../state/analysis.ts';
import { ignoreData, other, otherIsOld, pauseMs, text } from '../../state/page.ts';

export const sides = ['old', 'new'] as const;
export type Side = (typeof sides)[number];

export const otherSide = computed<Side>(() => (otherIsOld.value ? 'old' : 'new'));
export const textOf = (side: Side) => (side === otherSide.value ? other : text).value;

const typingOther = signal(false);
let pause: ReturnType<typeof setTimeout> | undefined;

/** The texts are compared when typing pauses. */
export function editOther(next: string) {
  clearTimeout(pause);
  batch(() => {
    typingOther.value = true;
    other.value = next;
  });
  pause = setTimeout(() => (typingOther.value = false), pauseMs);
}

export const hasBoth = computed(() => sides.every((side) => textOf(side).trim() !== ''));

export const comparing = query<'compare'>(threads.views, () =>
  asked.value && hasBoth.value && !typingOther.value
    ? {
        command: 'compare',
        ...asked.value,
        text: textOf('old'),
        other: textOf('new'),
        files: [...sides],
        // The core would lock the same lines of both texts.
        locked: undefined,
        optional: allowedToWait.value,
        ignoreData: ignoreData.value,
      }
    : null,
);

export const errors = computed(
  () => comparing.answer.value?.diagnostics.filter(({ severity }) => severity === 'error') ?? [],
);

export const evidence = computed<Mark[]>(() => {
  const found = resultOf(comparing.answer.value);
  if (found?.verdict === 'incompatible') return found.failure.spans;
  return found?.verdict === 'not-subtype' ? found.spans : [];
});

export const sideOf = ({ file }: Span) => sides.find((side) => side === file);

export const marksIn = (side: Side): Mark[] =>
  [...evidence.value, ...errors.value.map((error) => ({ ...error, note: error.message }))].filter(
    (mark) => sideOf(mark) === side,
  );
