import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { inMode, text, view } from '../state/page.ts';

const [leastSize, shrinkBy] = [0.62, 0.04];

/**
 * In a lecture nobody should have to scroll, so the stepper's type gets smaller until all of it fits.
 * It does not grow again for the same text, which would make it jump from step to step.
 */
export function useFitToScreen(panel: RefObject<HTMLElement | null>) {
  const wanted = inMode('present') && (view.value === 'step' || view.value === 'overview');
  useLayoutEffect(() => {
    const box = panel.current;
    if (!wanted || !box) return;
    let size = 1;
    function shrink() {
      while (box && box.scrollHeight > box.clientHeight + 1 && size > leastSize)
        box.style.setProperty('--fit', String((size -= shrinkBy)));
    }
    function startOver() {
      box?.style.setProperty('--fit', String((size = 1)));
      shrink();
    }
    const observer = new MutationObserver(shrink);
    observer.observe(box, { childList: true, subtree: true, characterData: true });
    addEventListener('resize', startOver);
    shrink();
    return () => {
      observer.disconnect();
      removeEventListener('resize', startOver);
      box.style.removeProperty('--fit');
    };
  }, [wanted, wanted && text.value, view.value]);
}
