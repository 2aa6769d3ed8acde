/**
 * What stands before the fragment in a link for others. A page that is opened from disk has no
 * address but its path, which is of no use to them and tells the names of the user's folders.
 */
export function homeOf(publicUrl: string, own: string): string {
  const [home = ''] = (publicUrl || own).split('#');
  return /^https?:/.test(home) ? home : '';
}
