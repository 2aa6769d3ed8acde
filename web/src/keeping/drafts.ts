import { essentialsOf, parseWork, type Work } from '../state/work.ts';
import { fingerprint, parseJson, type Store } from './storage.ts';

export interface Draft {
  id: string;
  work: Work;
  /** Of the file that it came from. */
  name: string | null;
  /** When it was last changed, in ms since 1970. The first format holds no time, and has 0. */
  time: number;
  /** False for a text that the user only looked at, such as a link's. */
  own: boolean;
}

/** Each draft has a key of its own, so that tabs never write over each other's. */
const keyStart = 'draft.2.';
/** The first format: one list of work. It is read in place, and changed only to delete a draft. */
const listKey = 'drafts.1';

function parseDraft(id: string, data: unknown): Draft | undefined {
  const work = parseWork(data);
  if (!work) return undefined;
  const { name, time, own } = data as Record<string, unknown>;
  return {
    id,
    work,
    name: typeof name === 'string' ? name : null,
    time: typeof time === 'number' ? time : 0,
    own: own !== false,
  };
}

/** All drafts. None is ever dropped to make room. */
export class Drafts {
  /** Those that the browser refused to store, which last as long as the page. */
  private readonly unstored = new Map<string, Draft>();

  constructor(private readonly store: Store) {}

  get(id: string): Draft | undefined {
    return (
      this.unstored.get(id) ??
      this.stored(id) ??
      this.listed().find(({ draft }) => draft?.id === id)?.draft
    );
  }

  /** Newest first. */
  all(): Draft[] {
    const keys = this.store.keys().filter((key) => key.startsWith(keyStart));
    const versions = [
      ...this.listed().map(({ draft }) => draft),
      ...keys.map((key) => this.stored(key.slice(keyStart.length))),
      ...this.unstored.values(),
    ];
    const latest = new Map(versions.flatMap((draft) => (draft ? [[draft.id, draft]] : [])));
    return [...latest.values()].sort((a, b) => b.time - a.time);
  }

  put(draft: Draft) {
    const { id, work, ...rest } = draft;
    if (this.store.set(keyStart + id, JSON.stringify({ ...essentialsOf(work), ...rest })))
      this.unstored.delete(id);
    else this.unstored.set(id, draft);
  }

  remove(id: string) {
    this.unstored.delete(id);
    this.store.set(keyStart + id, null);
    const listed = this.listed();
    const others = listed.filter(({ draft }) => draft?.id !== id);
    if (others.length < listed.length)
      this.store.set(listKey, JSON.stringify(others.map(({ entry }) => entry)));
  }

  /** Those that will be gone when the page is closed. */
  atRisk = () => [...this.unstored.values()];

  private stored(id: string) {
    return parseDraft(id, parseJson(this.store.get(keyStart + id)));
  }

  private listed() {
    const list = parseJson(this.store.get(listKey));
    return (Array.isArray(list) ? list : []).map((entry: unknown) => {
      const draft = parseDraft('', entry);
      return { entry, draft: draft && { ...draft, id: `1.${fingerprint(draft.work.text)}` } };
    });
  }
}
