import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { count } from './words.ts';

export const ShowMore = ({ left, onClick }: { left: number; onClick: () => void }) =>
  left > 0 ? (
    <button class="link more" onClick={onClick}>
      Show more ({count(left)} left)
    </button>
  ) : null;

/** The first items of a list of any length, and a button for more if there are more. */
export function useCapped<T>(items: readonly T[], first: number) {
  const [limit, setLimit] = useState(first);
  const left = items.length - limit;
  const more = left > 0 && <ShowMore left={left} onClick={() => setLimit(limit * 2)} />;
  return [items.slice(0, limit), more] as const;
}

interface Props<T> {
  items: readonly T[];
  first: number;
  children: (item: T, index: number) => ComponentChildren;
}

export function Capped<T>({ items, first, children }: Props<T>) {
  const [shown, more] = useCapped(items, first);
  return (
    <>
      {shown.map(children)}
      {more}
    </>
  );
}
