import { useLayoutEffect } from 'preact/hooks';

export const isTextField = (target: EventTarget | null) =>
  target instanceof HTMLElement &&
  (target.isContentEditable ||
    target.matches('textarea, input:not([type=range], [type=checkbox], [type=radio])'));

/** In a menu of numbers, digits and arrows pick one. */
const isForMenu = ({ target, ctrlKey, metaKey }: KeyboardEvent) =>
  target instanceof HTMLSelectElement &&
  !(ctrlKey || metaKey) &&
  [...target.options].some(({ text }) => /^\d/.test(text));

/** Hears the keys that nothing else took, wherever the focus is, unless a dialog is open. */
export function useKeys(handle: (event: KeyboardEvent) => void) {
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent) => {
      if (event.defaultPrevented || isForMenu(event)) return;
      if (!document.querySelector('dialog[open]')) handle(event);
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, [handle]);
}
