import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { inMode, text, view } from '../state/page.ts';

const [leastSize, shrinkBy] = [0.62, 0.04];

/**
 * In a lecture nobody should have to scroll, so the stepper's type gets smaller until all of it fits.
 * If even the smallest type is too large, the equations go.
 * It does not grow again for the same text, which would make it jump from step to step.
 */
export function useFitToScreen(panel: RefObject<HTMLElement | null>) {
  const wanted = inMode('present') && (view.value === 'step' || view.value === 'overview');
  useLayoutEffect(() => {
    const box = panel.current;
    if (!wanted || !box) return;
    let size = 1;
    const overflows = () => box.scrollHeight > box.clientHeight + 1;
    function shrink() {
      while (overflows() && size > leastSize)
        box?.style.setProperty('--fit', String((size -= shrinkBy)));
      if (overflows() && !box?.hasAttribute('data-crammed')) startOver(true);
    }
    function startOver(crammed: boolean) {
      box?.toggleAttribute('data-crammed', crammed);
      box?.style.setProperty('--fit', String((size = 1)));
      shrink();
    }
    const resize = () => startOver(false);
    const observer = new MutationObserver(shrink);
    observer.observe(box, { childList: true, subtree: true, characterData: true });
    addEventListener('resize', resize);
    shrink();
    return () => {
      observer.disconnect();
      removeEventListener('resize', resize);
      box.style.removeProperty('--fit');
      box.removeAttribute('data-crammed');
    };
  }, [wanted, wanted && text.value, view.value]);
}
