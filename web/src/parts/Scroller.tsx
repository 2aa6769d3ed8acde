import type { ComponentChildren, Ref } from 'preact';

interface Props {
  label: string;
  class?: string;
  children: ComponentChildren;
  frame?: Ref<HTMLDivElement>;
  onScroll?: () => void;
}

/** Left and Right take steps, so it is with Shift that they scroll. */
function scrollSideways(event: KeyboardEvent) {
  const left = { ArrowLeft: -80, ArrowRight: 80 }[event.key];
  if (!left || !event.shiftKey) return;
  event.preventDefault();
  (event.currentTarget as Element).scrollBy({ left });
}

/** A box whose content may overflow, which the keyboard can reach and scroll. */
export function Scroller({ label, class: kind = '', children, frame, onScroll }: Props) {
  return (
    <div
      class={`scroller ${kind}`}
      role="group"
      aria-label={label}
      tabIndex={0}
      ref={frame}
      onScroll={onScroll}
      onKeyDown={scrollSideways}
    >
      {children}
    </div>
  );
}
