import { useState } from 'preact/hooks';
import {
  deleteDraft,
  drafts,
  isSubstantial,
  keep,
  openDraft,
  ownDrafts,
  reopen,
} from '../keeping/documents.ts';
import type { Draft } from '../keeping/drafts.ts';
import { Capped } from '../parts/Capped.tsx';
import { Dialog } from '../parts/Dialog.tsx';
import { plural } from '../parts/words.ts';
import { exampleLike } from '../state/examples.ts';
import { opened, text } from '../state/page.ts';
import { switchedOn } from '../state/switches.ts';
import { excerptsOf, headingOf, numbersOf } from './excerpts.ts';

function timeOf({ time }: Draft): string {
  if (time === 0) return 'From an earlier release';
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });
}

function factsOf(draft: Draft): string {
  const { work, id } = draft;
  return [
    id === openDraft.value && 'Open now',
    timeOf(draft),
    plural(work.text.trimEnd().split('\n').length, 'line'),
    work.trace.length > 0 && plural(work.trace.length, 'step'),
    (work.locked !== '' || work.paper) && 'an exercise',
    work.other !== '' && 'two versions',
    ...switchedOn(work),
  ]
    .filter(Boolean)
    .join(' · ');
}

interface Entry {
  draft: Draft;
  /** Without one, the excerpt stands for it. */
  title: string | undefined;
  excerpt: string;
}

/** No two are called the same. */
export function entriesOf(all: Draft[]): Entry[] {
  const excerpts = excerptsOf(all.map(({ work }) => work.text));
  const titles = all.map(
    ({ file, work }) => file?.name ?? exampleLike(work.text)?.title ?? headingOf(work.text),
  );
  const numbers = numbersOf(titles.map((title, i) => title ?? excerpts[i]!));
  return all.map((draft, i) => {
    const [title, excerpt, number] = [titles[i], excerpts[i]!, numbers[i]!];
    return { draft, title: title && title + number, excerpt: title ? excerpt : excerpt + number };
  });
}

interface GroupProps {
  title: string;
  members: Entry[];
  onOpen: (draft: Draft) => void;
  onDelete: (draft: Draft) => void;
}

function Group({ title, members, onOpen, onDelete }: GroupProps) {
  if (members.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <Capped items={members} first={20}>
        {({ draft, title: name, excerpt }) => (
          <div class="draft" key={draft.id}>
            <button class="entry" onClick={() => onOpen(draft)}>
              {name && <b>{name}</b>}
              <code>{excerpt}</code>
              <small>{factsOf(draft)}</small>
            </button>
            <button
              class="quiet"
              aria-label={`Delete ${name ?? excerpt}`}
              onClick={() => onDelete(draft)}
            >
              Delete
            </button>
          </div>
        )}
      </Capped>
    </section>
  );
}

function DraftDialog({ onClose }: { onClose: () => void }) {
  /** What takes each deletion back, the latest first. */
  const [deleted, setDeleted] = useState<(() => void)[]>([]);
  const actions = {
    onOpen(draft: Draft) {
      if (draft.id !== openDraft.value) reopen(draft);
      onClose();
    },
    onDelete(draft: Draft) {
      setDeleted([deleteDraft(draft), ...deleted]);
    },
  };
  function undo() {
    const [last, ...earlier] = deleted;
    last?.();
    setDeleted(earlier);
  }
  const all = entriesOf(drafts.value);
  return (
    <Dialog title="Drafts" onClose={onClose}>
      <p class="aside">
        {all.length > 0
          ? 'They are kept in this browser until you delete them.'
          : 'None yet. What you type or open is kept here, in this browser.'}
      </p>
      <div class="drafts">
        <Group
          title="Your work"
          members={all.filter(({ draft }) => isSubstantial(draft))}
          {...actions}
        />
        <Group
          title="Links, copies and respaced examples"
          members={all.filter(({ draft }) => !isSubstantial(draft))}
          {...actions}
        />
      </div>
      <div role="status">
        {deleted.length > 0 && (
          <div class="problem">
            <p>Deleted {plural(deleted.length, 'draft')}.</p>
            <button onClick={undo}>Undo</button>
          </div>
        )}
      </div>
    </Dialog>
  );
}

export function DraftList() {
  const [listing, setListing] = useState(false);
  function list() {
    keep();
    setListing(true);
  }
  return (
    <>
      <button class="quiet" onClick={list}>
        Drafts
      </button>
      {listing && <DraftDialog onClose={() => setListing(false)} />}
    </>
  );
}

/** Offered while an example or a link stands where the user's own work was. */
export function BackToDraft() {
  const own = ownDrafts.value;
  const [latest] = own;
  const displaced =
    opened.value.text === text.value && own.every(({ work }) => work.text !== text.value);
  return latest && displaced ? (
    <button class="link back" onClick={() => reopen(latest)}>
      Back to my draft
    </button>
  ) : null;
}
