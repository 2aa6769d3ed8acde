import { useState } from 'preact/hooks';
import { lazy } from '../../parts/lazy.tsx';
import { needsRepair, repairs } from '../../state/repairs.ts';

/** As many as changes.css shows. */
const shownAtFirst = 2;

const Diffs = lazy(async () => (await import('./Diffs.tsx')).Diffs);

/** It has its room from the verdict on, so that nothing moves when the repairs arrive. */
function Offered() {
  const [all, setAll] = useState(false);
  const more = repairs.value.length - shownAtFirst;
  return (
    <section class={all ? 'repairs all' : 'repairs'} aria-label="Repairs">
      <div class="heading">
        <h2>
          Repairs <span class="aside">beyond the paper</span>
        </h2>
        {more > 0 && (
          <button class="link" aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? 'Fewer' : `${more} more`}
          </button>
        )}
      </div>
      <div class="room">
        <Diffs />
      </div>
    </section>
  );
}

export const Repairs = () => (needsRepair.value ? <Offered /> : null);
