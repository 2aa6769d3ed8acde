// Decides which draft the work on the page belongs to, so that no text is lost.
import { blankWork, sameWork, type Work } from '../state/work.ts';
import type { Drafts } from './drafts.ts';
import { newId } from './storage.ts';

/** Work, with where it came from. */
export interface Document {
  work: Work;
  name?: string | null;
  /** The id of the draft that held it. If that has another text by now, it is left alone. */
  draft?: string | null;
  /** Whether the user brought it, as a file, and did not merely follow a link to it. */
  own?: boolean;
}

/** How many characters an edit took out and put in. */
export interface Edit {
  erased: number;
  inserted: number;
}

/** A shorter text that is rubbed out letter by letter was a slip of the finger. */
const shortestKept = 8;

/** One tab's view of the drafts. */
export class Desk {
  private work = blankWork;
  private name: string | null = null;
  private own = false;
  private time = 0;
  /** Whether the user has changed anything since the last save. */
  private changed = false;
  /** The draft that this tab writes to, and the text that it last saw there. */
  private held: { id: string; text: string } | null = null;
  /** The work before the present series of deletions, and how much of it has gone. */
  private erasing: { from: Work; erased: number; kept: boolean } | null = null;

  /** `isWork` is false for a text that needs no keeping: a blank one, or an example. */
  constructor(
    private readonly drafts: Drafts,
    private readonly isWork: (text: string) => boolean,
    private readonly now: () => number = Date.now,
  ) {}

  get document(): Required<Document> {
    return { work: this.work, name: this.name, draft: this.held?.id ?? null, own: this.own };
  }

  /** Keeps what was open, and takes up `next` without changing any draft. */
  open({ work, name = null, draft, own = false }: Document) {
    this.save();
    const found = draft ? this.drafts.get(draft) : undefined;
    const home = found?.work.text === work.text ? found : undefined;
    this.held = home ? { id: home.id, text: work.text } : null;
    [this.work, this.name, this.erasing] = [work, name, null];
    this.own = home?.own ?? own;
    this.time = home?.time ?? this.now();
    this.changed = !home && own;
    this.save();
  }

  /** Forgets the open work, whose draft the user has deleted. */
  clear() {
    [this.work, this.held, this.erasing] = [blankWork, null, null];
  }

  rename(name: string | null) {
    [this.name, this.changed] = [name, true];
  }

  /** Call before `update`. An edit that takes out half the text leaves the old one as a draft. */
  noteEdit({ erased, inserted }: Edit) {
    const run = (this.erasing ??= { from: this.work, erased: 0, kept: false });
    run.erased += erased;
    const takesHalf = (count: number, { text }: Work) =>
      count * 2 >= text.length && text.length >= (erased > 1 && !run.kept ? 0 : shortestKept);
    const gradually = !run.kept && takesHalf(run.erased, run.from);
    const old = takesHalf(erased, this.work) ? this.work : gradually ? run.from : null;
    if (old) {
      this.changed ||= this.work !== old;
      this.work = old;
      this.save();
      [this.held, run.kept] = [null, true];
    }
    if (inserted > 0) this.erasing = null;
  }

  update(work: Work) {
    const edited = work.text !== this.work.text;
    if (!edited && work.view === this.work.view && sameWork(work, this.work)) return;
    this.own ||= edited;
    [this.work, this.time, this.changed] = [work, this.now(), true];
  }

  save() {
    const { work, name, time, changed } = this;
    this.changed = false;
    // Another tab may have edited the draft or deleted it. Then this text needs one of its own.
    if (this.held && this.drafts.get(this.held.id)?.work.text !== this.held.text) {
      this.held = null;
      this.own &&= changed;
    }
    if (!this.isWork(work.text)) {
      if (this.held && changed && this.held.text !== work.text) this.drafts.remove(this.held.id);
      this.held = null;
      return;
    }
    if (this.held && !changed) return;
    const twins = this.held ? [] : this.drafts.all().filter((d) => d.work.text === work.text);
    if (twins.length > 0 && !(this.own && changed)) return;
    // An equal draft moves to the top, but is not taken over: the next edit starts a new one.
    const equal = twins.find((twin) => sameWork(twin.work, work) && twin.name === name);
    const id = this.held?.id ?? equal?.id ?? newId();
    this.drafts.put({ id, work, name, time, own: this.own });
    if (!equal) this.held = { id, text: work.text };
  }
}
