import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isTextField, useKeys } from '../../parts/keys.ts';
import { NoResult } from '../../parts/Outcome.tsx';
import { at } from '../../state/page.ts';
import { setOwnTrace } from '../../state/trace.ts';
import { pause } from '../runs/player.ts';
import { moveBy, stepping, take } from './position.ts';

function onKeyDown(event: KeyboardEvent) {
  const { key, target, altKey, ctrlKey, metaKey, shiftKey } = event;
  if (altKey || ctrlKey || metaKey || isTextField(target)) return;
  const by = shiftKey ? undefined : { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (by) moveBy(by);
  else if (/^[1-9]$/.test(key)) take((moves) => moves[Number(key) - 1]);
  else return;
  event.preventDefault();
}

interface Props {
  class?: string;
  children: ComponentChildren;
}

/**
 * The frame of a view that shows the trace. It refuses one that the session cannot follow, has the
 * keys, and keeps the focus as buttons go.
 */
export function Stepping({ class: kind = '', children }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const hadFocus = frame.current?.contains(document.activeElement);
  const answer = stepping.recent.value?.answer;

  useLayoutEffect(() => {
    if (!hadFocus || document.activeElement !== document.body) return;
    const next = frame.current?.querySelector<HTMLElement>('.move') ?? frame.current;
    next?.focus({ preventScroll: true });
  });
  useLayoutEffect(() => pause, []);
  useKeys(onKeyDown);

  const refused = answer ? answer.verdict !== undefined : at.value > 0;
  return (
    <div class={`stepping ${kind}`} tabIndex={-1} ref={frame}>
      {refused ? <NoResult answer={answer} /> : children}
      {answer?.verdict === 'error' && at.value > 0 && (
        <div class="row">
          <button onClick={() => setOwnTrace([])}>Start again</button>
        </div>
      )}
    </div>
  );
}
