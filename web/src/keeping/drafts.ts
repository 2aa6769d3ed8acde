import { parseFile, type TextFile } from '../state/file.ts';
import { essentialsOf, parseWork, type Work } from '../state/work.ts';
import { fingerprint, parseJson, type Store } from './storage.ts';

export interface Draft {
  id: string;
  work: Work;
  file: TextFile | null;
  /** When it was last changed, in ms since 1970. The first format holds no time, and has 0. */
  time: number;
  /** False for a text that the user only looked at, such as a link's. */
  own: boolean;
}

/** Each draft has a key of its own, so that tabs never write over each other's. */
const keyStart = 'draft.2.';
/** The first format: one list of work. It is read in place, and changed only to delete a draft. */
const listKey = 'drafts.1';
/** The ids of the drafts that the user deleted last, and the fingerprints of their texts. */
const deletedKey = 'deleted';
const maxDeleted = 1000;

function parseDraft(id: string, data: unknown): Draft | undefined {
  const work = parseWork(data);
  if (!work) return undefined;
  const { time, own, ...others } = data as Record<string, unknown>;
  return {
    id,
    work,
    file: parseFile(others),
    time: typeof time === 'number' ? time : 0,
    own: own !== false,
  };
}

/** All drafts. None is ever dropped to make room. */
export class Drafts {
  /** Those that the browser refused to store, which last as long as the page. */
  private readonly unstored = new Map<string, Draft>();
  /** Stands in for the stored list if the browser refused that. */
  private unstoredDeleted: unknown[] | undefined;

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
    const { id, work, file, ...rest } = draft;
    const record = { ...essentialsOf(work), name: null, ...file, ...rest };
    if (this.store.set(keyStart + id, JSON.stringify(record))) this.unstored.delete(id);
    else this.unstored.set(id, draft);
    if (this.wasDeleted(id, work.text)) this.noteDeleted(draft, false);
  }

  /** Removes it, and tells every tab and entry of the history that still has it not to store it. */
  delete(draft: Draft) {
    this.remove(draft.id);
    this.noteDeleted(draft, true);
  }

  /** Whether the user deleted this draft, or one with this text. */
  wasDeleted(id: string | null, text: string): boolean {
    const deleted = this.deleted();
    return deleted.length > 0 && (deleted.includes(id) || deleted.includes(fingerprint(text)));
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

  private deleted(): unknown[] {
    const list = this.unstoredDeleted ?? parseJson(this.store.get(deletedKey));
    return Array.isArray(list) ? list : [];
  }

  private noteDeleted({ id, work }: Draft, isDeleted: boolean) {
    const marks: unknown[] = [id, fingerprint(work.text)];
    const others = this.deleted().filter((mark) => !marks.includes(mark));
    const list = isDeleted ? [...others, ...marks].slice(-maxDeleted) : others;
    this.unstoredDeleted = this.store.set(deletedKey, JSON.stringify(list)) ? undefined : list;
  }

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
