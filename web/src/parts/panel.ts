/** On a phone the views lie below the editor, where a change to them could go unseen. */
export function bringViewsIntoSight() {
  requestAnimationFrame(() =>
    document.getElementById('panel')?.scrollIntoView({ block: 'nearest' }),
  );
}
