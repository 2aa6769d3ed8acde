import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** The inner size of an element, which is 0 until it is first laid out. */
export function useBox(element: RefObject<HTMLElement | null>) {
  const [box, setBox] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    function read() {
      const { clientWidth: width = 0, clientHeight: height = 0 } = element.current ?? {};
      setBox((old) => (old.width === width && old.height === height ? old : { width, height }));
    }
    // A change of layout within the observer's own call would be reported as a loop.
    const observer = new ResizeObserver(() => requestAnimationFrame(read));
    if (element.current) observer.observe(element.current);
    read();
    return () => observer.disconnect();
  }, []);
  return box;
}
