// What a tab showed at each entry of its history, so that Back and a reload bring back exactly that.
// The address cannot serve: it lags behind the text, and does not hold a long one.
import { parseFile } from '../state/file.ts';
import { modes as allModes, type Mode } from '../state/modes.ts';
import { essentialsOf, parseWork } from '../state/work.ts';
import type { Document } from './desk.ts';
import type { Drafts } from './drafts.ts';
import { fingerprint, parseJson, type Store } from './storage.ts';

export interface Visit {
  /** Null if the text was too large to be kept anywhere. */
  document: Document | null;
  /** Of its file, to tell the user which text that was. */
  name?: string;
  modes: Mode[];
}

/** Beside these stand the fields of the file. */
type Stored = {
  work?: unknown;
  /** Of the text, where the work itself did not fit. */
  fingerprint?: string;
  draft?: string | null;
  modes?: unknown;
};

/** A longer text is left to its draft, so that a few visits do not fill the tab's storage. */
const maxCopied = 2 ** 16;

export class Visits {
  private readonly remembered = new Map<string, Visit>();

  constructor(
    private readonly store: Store,
    private readonly drafts: Drafts,
  ) {}

  record(id: string, { work, file, draft }: Required<Document>, modes: Mode[]) {
    this.remembered.set(id, { document: { work, file, draft }, modes });
    const write = (content: Stored) =>
      this.store.set(`visit.${id}`, JSON.stringify({ ...content, ...file, draft, modes }));
    const inDraft = (id: string) =>
      this.drafts.get(id)?.work.text === work.text &&
      !this.drafts.atRisk().some((other) => other.id === id);
    const copy = work.text.length <= maxCopied || draft === null || !inDraft(draft);
    if (copy && write({ work: essentialsOf(work) })) return;
    // An older record would bring back an older text.
    if (!write({ fingerprint: fingerprint(work.text) })) this.store.set(`visit.${id}`, null);
  }

  recall(id: string): Visit | undefined {
    return this.remembered.get(id) ?? this.stored(id);
  }

  private stored(id: string): Visit | undefined {
    const data = parseJson(this.store.get(`visit.${id}`)) as Stored | null | undefined;
    if (!data) return undefined;
    const [{ draft, modes }, file] = [data, parseFile(data)];
    const drafted = draft ? this.drafts.get(draft)?.work : undefined;
    const unchanged = drafted && fingerprint(drafted.text) === data.fingerprint;
    const work = parseWork(data.work) ?? (unchanged ? drafted : null);
    return {
      document: work && { work, file, draft },
      name: file?.name,
      modes: allModes.filter((mode) => Array.isArray(modes) && modes.includes(mode)),
    };
  }
}
