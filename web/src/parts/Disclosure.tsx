import { signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';

/** By title, so that a section stays open while the text is edited. */
const unfolded = signal<Record<string, boolean>>({});

interface Props {
  title: string;
  note?: string;
  unfoldedAtFirst?: boolean;
  children: ComponentChildren;
}

/** A section whose content is computed only while it is open. */
export function Disclosure({ title, note, unfoldedAtFirst = false, children }: Props) {
  const open = unfolded.value[title] ?? unfoldedAtFirst;
  return (
    <details
      open={open}
      onToggle={({ currentTarget }) =>
        (unfolded.value = { ...unfolded.value, [title]: currentTarget.open })
      }
    >
      <summary>
        <b>{title}</b> {note && <span class="aside">{note}</span>}
      </summary>
      {open && children}
    </details>
  );
}
