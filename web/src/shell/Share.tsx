import type { ComponentType } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { linkTo } from '../keeping/address.ts';
import { homeOf } from '../keeping/home.ts';
import { maxAddressLength } from '../keeping/link.ts';
import type { Mode } from '../state/modes.ts';
import { failed } from '../state/notices.ts';
import { work } from '../state/page.ts';
import type { Work } from '../state/work.ts';

/** The address of what the page shows: undefined until it is first packed, null if it is too long. */
export function useAddress(chosen: Mode[], shared: Work = work.value): string | null | undefined {
  const [packed, setPacked] = useState<{ address: string | null; terms: string }>();
  const terms = `${shared.locked} ${shared.paper}`;
  useEffect(() => {
    let current = true;
    const base = homeOf(__PUBLIC_URL__, location.href);
    void linkTo(shared, chosen).then((fragment) => {
      const fits = fragment !== null && (base + fragment).length <= maxAddressLength;
      if (current) setPacked({ address: fits ? base + fragment : null, terms });
    });
    return () => void (current = false);
  }, [shared, chosen.join()]);
  // A link that lags behind would hand out another exercise than the one that was set.
  return packed?.address && packed.terms !== terms ? '' : packed?.address;
}

export function Share() {
  const [open, setOpen] = useState<{ ShareDialog: ComponentType<{ onClose: () => void }> }>();
  const show = () =>
    import('./ShareDialog.tsx').then(setOpen, () =>
      failed('Share could not be fetched. Reload the page.'),
    );
  return (
    <>
      <button onClick={() => void show()}>Share</button>
      {open && <open.ShareDialog onClose={() => setOpen(undefined)} />}
    </>
  );
}
