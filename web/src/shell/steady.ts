// Most verdicts take a few milliseconds. To draw each answer on the way would flicker, and delay them.
import { computed, effect, signal } from '@preact/signals';
import { options } from 'preact';
import { busy } from '../state/analysis.ts';
import { typingNow } from '../state/page.ts';

const holdMs = 25;

/** After the pause that ends an edit, draws nothing until the verdicts are in or prove slow. */
export function drawQuickVerdictsAtOnce() {
  const justAsked = signal(false);
  const holding = computed(() => justAsked.value && busy.value);
  let wasTyping = false;
  typingNow.subscribe((typing) => {
    justAsked.value = wasTyping && !typing;
    wasTyping = typing;
    if (justAsked.peek()) setTimeout(() => (justAsked.value = false), holdMs);
  });

  const due = signal<(() => void) | undefined>(undefined);
  options.debounceRendering = (draw) =>
    queueMicrotask(() => (holding.peek() ? (due.value = draw) : draw()));
  effect(() => {
    const draw = due.value;
    if (!draw || holding.value) return;
    due.value = undefined;
    queueMicrotask(draw);
  });
}
