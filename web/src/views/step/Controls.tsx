import type { ComponentChildren } from 'preact';
import { Notation } from '../../notation/Notation.tsx';
import { count, plural } from '../../parts/words.ts';
import { at, ownTrace, trace } from '../../state/page.ts';
import { jump, restoreOwnTrace } from '../../state/trace.ts';
import { moveBy } from './position.ts';

/** About how many characters of the trace are listed. */
const room = 84;

/**
 * A view sets them above all that a step changes, so that they stay under the pointer. They are never
 * disabled outright, which would throw the keyboard's focus away. `children` come first.
 */
export function Controls({ children }: { children?: ComponentChildren }) {
  const [now, length] = [at.value, trace.value.length];
  const counter = (step: number) => `Step ${count(step)} of ${count(length)}`;
  return (
    <div class="row controls">
      {children}
      <button aria-disabled={now === 0} onClick={() => moveBy(-Infinity)}>
        Start
      </button>
      <button title="Left arrow key" aria-disabled={now === 0} onClick={() => moveBy(-1)}>
        Undo
      </button>
      <button title="Right arrow key" aria-disabled={now === length} onClick={() => moveBy(1)}>
        Redo
      </button>
      <input
        type="range"
        aria-label="Steps taken"
        min={0}
        max={length}
        value={now}
        disabled={length === 0}
        onInput={({ currentTarget }) => jump(currentTarget.valueAsNumber)}
      />
      <span class="counter" data-widest={counter(length)}>
        {counter(now)}
      </span>
      {ownTrace.value.length > 0 && (
        <button class="link own" onClick={restoreOwnTrace}>
          Back to my {plural(ownTrace.value.length, 'step')}
        </button>
      )}
    </div>
  );
}

/** The trace around the present step. Each step is a button that jumps to the state after it. */
export function TraceStrip() {
  const [now, steps] = [at.value, trace.value];
  if (steps.length === 0) return null;
  let [from, to, used] = [now, now, 0];
  while (used < room && to - from < steps.length) {
    const back = from > 0 && (to === steps.length || now - from <= to - now);
    used += (back ? steps[--from]! : steps[to++]!).length + 2;
  }
  return (
    <p class="strip" role="group" aria-label="Trace">
      {from > 0 && <span class="aside">{count(from)} earlier …</span>}
      {steps.slice(from, to).map((step, i) => {
        const number = from + i + 1;
        return (
          <button
            key={number}
            class={number > now ? 'ahead' : ''}
            aria-label={`Jump to step ${number}, ${step}`}
            aria-current={number === now ? 'step' : undefined}
            onClick={() => jump(number)}
          >
            <Notation text={step} />
          </button>
        );
      })}
      {to < steps.length && <span class="aside">… {count(steps.length - to)} later</span>}
    </p>
  );
}
