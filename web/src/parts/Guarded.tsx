import type { ComponentChildren } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { work } from '../state/page.ts';

/** Keeps a bug in its children from the rest of the page. Any change to the work tries them again. */
export function Guarded({ what, children }: { what: string; children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary() as [Error | undefined, () => void];
  useEffect(() => {
    const failedOn = work.peek();
    return error && work.subscribe((now) => now !== failedOn && retry());
  }, [error]);
  if (!error) return <>{children}</>;
  return (
    <div class="problem error">
      <p>
        {what} broke down, which is a bug in Racetrack ({error.message}). Your text is unchanged.
      </p>
    </div>
  );
}
