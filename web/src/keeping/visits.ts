// What a tab showed at each entry of its history, so that Back and a reload bring back exactly that.
// The address cannot serve: it lags behind the text, and does not hold a long one.
import { modes as allModes, type Mode } from '../state/modes.ts';
import { essentialsOf, parseWork } from '../state/work.ts';
import type { Document } from './desk.ts';
import type { Drafts } from './drafts.ts';
import { fingerprint, parseJson, type Store } from './storage.ts';

export interface Visit {
  /** Null if the text was too large to be kept anywhere. */
  document: Document | null;
  name: string | null;
  modes: Mode[];
}

interface Stored {
  work?: unknown;
  /** Of the text, where the work itself did not fit. */
  fingerprint?: string;
  name?: string | null;
  draft?: string | null;
  modes?: unknown;
}

/** A longer text is left to its draft, so that a few visits do not fill the tab's storage. */
const maxCopied = 2 ** 16;

export class Visits {
  private readonly remembered = new Map<string, Visit>();

  constructor(
    private readonly store: Store,
    private readonly drafts: Drafts,
  ) {}

  record(id: string, { work, name, draft }: Required<Document>, modes: Mode[]) {
    this.remembered.set(id, { document: { work, name, draft }, name, modes });
    const write = (content: Stored) =>
      this.store.set(`visit.${id}`, JSON.stringify({ ...content, name, draft, modes }));
    const inDraft = draft !== null && !this.drafts.atRisk().some((other) => other.id === draft);
    const copy = work.text.length <= maxCopied || !inDraft;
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
    const { name = null, draft, modes } = data;
    const drafted = draft ? this.drafts.get(draft)?.work : undefined;
    const unchanged = drafted && fingerprint(drafted.text) === data.fingerprint;
    const work = parseWork(data.work) ?? (unchanged ? drafted : null);
    return {
      document: work && { work, name, draft },
      name,
      modes: allModes.filter((mode) => Array.isArray(modes) && modes.includes(mode)),
    };
  }
}
