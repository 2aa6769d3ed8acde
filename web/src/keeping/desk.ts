// Decides which draft the work on the page belongs to, so that no text is lost.
import type { TextFile } from '../state/file.ts';
import { blankWork, sameWork, type Work } from '../state/work.ts';
import type { Draft, Drafts } from './drafts.ts';
import { newId } from './storage.ts';

/** Work, with where it came from. */
export interface Document {
  work: Work;
  file?: TextFile | null;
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
  private file: TextFile | null = null;
  private own = false;
  private time = 0;
  /** Whether the user has changed anything since the last save. */
  private changed = false;
  /** Whether the user has written or brought the text since then, which outweighs a deletion. */
  private fresh = false;
  /** The draft that the text was last in. It may have another text by now, or be deleted. */
  private origin: string | null = null;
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
    return { work: this.work, file: this.file, draft: this.origin, own: this.own };
  }

  /** Of these drafts, the one that is on the page. */
  openAmong(drafts: Draft[]): Draft | undefined {
    return drafts.find((draft) => (this.held ? draft.id === this.held.id : this.equals(draft)));
  }

  /** Keeps what was open, and takes up `next` without changing any draft. */
  open({ work, file = null, draft = null, own = false }: Document) {
    this.save();
    const found = draft ? this.drafts.get(draft) : undefined;
    const home = found?.work.text === work.text ? found : undefined;
    this.held = home ? { id: home.id, text: work.text } : null;
    [this.work, this.file, this.origin, this.erasing] = [work, file, draft, null];
    this.own = home?.own ?? own;
    this.time = home?.time ?? this.now();
    this.changed = this.fresh = !home && own;
    this.save();
  }

  /** Forgets the open work, which has been kept. */
  clear() {
    [this.work, this.held, this.erasing] = [blankWork, null, null];
  }

  /** Whether an Undo to `text` leads back into the draft `id`, which is not the open one. */
  leadsBackTo(id: string, text: string): boolean {
    if (id === this.origin) return false;
    return this.drafts.get(id)?.work.text === text || this.drafts.wasDeleted(id, text);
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
      [this.held, this.origin, run.kept] = [null, null, true];
    }
    if (inserted > 0) this.erasing = null;
  }

  update(work: Work, file = this.file) {
    const edited = work.text !== this.work.text || work.other !== this.work.other;
    const same = !edited && work.view === this.work.view && sameWork(work, this.work);
    if (same && file === this.file) return;
    this.own ||= edited;
    this.fresh ||= edited;
    [this.work, this.file, this.time, this.changed] = [work, file, this.now(), true];
  }

  save() {
    const { work, file, time, changed, fresh } = this;
    this.changed = this.fresh = false;
    if (fresh) this.origin = this.held?.id ?? null;
    // Another tab may have edited the draft. Then this text needs one of its own.
    if (this.held && this.drafts.get(this.held.id)?.work.text !== this.held.text) {
      this.held = null;
      this.own &&= changed;
    }
    if (!this.isWork(work.text) && !this.isWork(work.other)) {
      if (this.held && changed && this.held.text !== work.text) this.drafts.remove(this.held.id);
      this.held = this.origin = null;
      return;
    }
    if (this.held ? !changed : !fresh && this.drafts.wasDeleted(this.origin, work.text)) return;
    const twins = this.held ? [] : this.drafts.all().filter((d) => d.work.text === work.text);
    if (twins.length > 0 && !(this.own && changed)) return;
    // An equal draft moves to the top, but is not taken over: the next edit starts a new one.
    const equal = twins.find((twin) => this.equals(twin));
    const id = this.held?.id ?? equal?.id ?? newId();
    this.drafts.put({ id, work, file, time, own: this.own });
    if (!equal) [this.held, this.origin] = [{ id, text: work.text }, id];
  }

  private equals({ work, file }: Draft) {
    return sameWork(work, this.work) && file?.name === this.file?.name;
  }
}
