import { view } from '../state/page.ts';
import type { View } from '../state/work.ts';

interface Props {
  label: string;
  class: string;
  tabs: { title: string; opens: View }[];
}

/** A row of tabs. The arrow keys change the tab only for somebody who came to it by keyboard. */
export function Tabs({ label, class: kind, tabs }: Props) {
  const place = tabs.findIndex(({ opens }) => opens === view.value);

  function onKeyDown(event: KeyboardEvent) {
    const to = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = (to + tabs.length) % tabs.length;
    ((event.currentTarget as Element).children[next] as HTMLElement).focus();
    view.value = tabs[next]!.opens;
  }

  function onClick({ detail: clicks }: MouseEvent, opens: View) {
    view.value = opens;
    if (clicks > 0) document.getElementById('panel')?.focus({ preventScroll: true });
  }

  return (
    <div class={kind} role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map(({ title, opens }, i) => (
        <button
          role="tab"
          aria-selected={i === place}
          aria-controls="panel"
          tabIndex={i === Math.max(0, place) ? 0 : -1}
          onClick={(event) => onClick(event, opens)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}
