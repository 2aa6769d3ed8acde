const panel = () => document.getElementById('panel');

/** Whether the page is scrolled past the start of the views. */
export const viewsAreScrolledPast = () => (panel()?.getBoundingClientRect().top ?? 0) < 0;

/**
 * On a phone the views lie below the editor, where a change to them could go unseen. This scrolls to
 * their start, and leaves alone a page that embeds this one.
 */
export function bringViewsIntoSight() {
  requestAnimationFrame(() => {
    const above = parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0;
    scrollBy(0, (panel()?.getBoundingClientRect().top ?? above) - above);
  });
}
