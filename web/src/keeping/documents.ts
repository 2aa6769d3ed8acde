// Opens documents, and keeps the drafts, the history and the address in step with the page.
import { batch, computed, signal } from '@preact/signals';
import {
  exampleBehindQuiz,
  exampleLike,
  examples,
  exampleWith,
  withoutHints,
  workOf,
  type Example,
} from '../state/examples.ts';
import { parseLines, printLines } from '../state/lines.ts';
import type { Mode } from '../state/modes.ts';
import { notify, succeeded } from '../state/notices.ts';
import * as page from '../state/page.ts';
import { blankWork, type Work } from '../state/work.ts';
import { beginVisit, updateAddress } from './address.ts';
import { Desk, type Document } from './desk.ts';
import { Drafts, type Draft } from './drafts.ts';
import { local, session } from './storage.ts';
import { Visits } from './visits.ts';

/** Safari refuses more frequent changes of the address. */
const throttleMs = 750;

/** Whether the open document is in an iframe of somebody's course, which keeps no drafts. */
let embedded = false;

const isWork = (text: string) =>
  !embedded &&
  text.trim() !== '' &&
  !exampleWith(text) &&
  !examples.some(({ other }) => other === text) &&
  !(page.modes.peek().includes('quiz') && exampleBehindQuiz(text));

const store = new Drafts(local);
export const desk = new Desk(store, isWork);
export const visits = new Visits(session, store);

/** Newest first. */
export const drafts = signal<Draft[]>([]);
/** The id of the draft that is on the page. */
export const openDraft = signal<string | null>(null);

/** What the user wrote or brought, as against a link's text or an example with a space added. */
export const isSubstantial = ({ own, work }: Draft) =>
  own && (!exampleLike(work.text) || isWork(work.other));

export const ownDrafts = computed(() => drafts.value.filter(isSubstantial));

let visit = '';
/** Whether the page shows something else than this entry of the history holds. */
let standingIn = false;
let warnedOf = '';

function warnOfStorage() {
  const atRisk = store.atRisk();
  const ids = atRisk.map(({ id }) => id).join();
  if (ids === warnedOf) return;
  warnedOf = ids;
  const what =
    atRisk.length > 1
      ? `${atRisk.length} drafts last`
      : `${atRisk[0]?.file?.name ?? 'your draft'} lasts`;
  const message = `This browser’s storage is blocked or too small, so ${what} only while this page is open. Use Save to keep a text.`;
  notify('storage', ids ? { message } : null);
}

export function refreshDrafts() {
  batch(() => {
    drafts.value = store.all();
    openDraft.value = desk.openAmong(drafts.value)?.id ?? null;
    warnOfStorage();
  });
}

/** Stores what is on the page, now. */
export function keep() {
  if (!visit) return;
  desk.update(page.work.peek(), page.file.peek());
  desk.save();
  if (!standingIn) visits.record(visit, desk.document, page.modes.peek());
  refreshDrafts();
}

let scheduled: ReturnType<typeof setTimeout> | undefined;

/** For a change that the user made. */
export function keepSoon() {
  standingIn = false;
  scheduled ??= setTimeout(() => {
    scheduled = undefined;
    keep();
    void updateAddress(visit);
  }, throttleMs);
}

/**
 * Shows `document` as the entry `id` of the history. Call `keep` first. A `standIn` becomes what the
 * entry holds only once the user changes it.
 */
export function enter(id: string, document: Document, modes: Mode[], standIn = false) {
  // The editor counts a line end as one character, and so must the places in answers.
  const clean = (text: string) => text.replace(/\r\n?/g, '\n');
  const { text, other, locked } = document.work;
  const work = {
    ...document.work,
    text: clean(text),
    other: clean(other),
    locked: printLines(parseLines(locked) ?? []),
  };
  if (modes.includes('quiz')) Object.assign(work, withoutHints(work));
  batch(() => {
    desk.clear();
    [visit, embedded, standingIn] = [id, modes.includes('embed'), standIn];
    page.modes.value = modes;
    desk.open({ ...document, work });
    page.file.value = document.file ?? null;
    page.show(work);
  });
  keep();
  succeeded();
}

/** Opens `document` so that Back returns to the one before. */
export function open(document: Document, modes: Mode[]) {
  keep();
  enter(beginVisit(!embedded), document, modes);
  void updateAddress(visit);
}

/** Opens what the user picked, in a view that shows it. */
function openInView(document: Document, modes: Mode[]) {
  const { work } = document;
  const hidesIt = work.view === 'help' || work.view === 'examples';
  open(
    hidesIt ? { ...document, work: { ...work, view: page.defaultView(modes) } } : document,
    modes,
  );
}

const withoutQuiz = () => page.modes.peek().filter((mode) => mode !== 'quiz');

/** The user's own work is no question of a quiz, and so ends it. */
export const openOwn = (document: Document) => openInView(document, withoutQuiz());

export const openExample = (chosen: Example, settings: Partial<Work> = {}) =>
  openInView(
    {
      work: {
        ...workOf(chosen),
        view: page.view.peek(),
        ...settings,
        ...(chosen.other && !page.inMode('present') && { view: 'compare' }),
      },
    },
    page.modes.peek(),
  );

/** Stays with the text. An example has its comments back. */
export function leaveQuiz() {
  keep();
  const { work, file, draft } = desk.document;
  // They would move the lines that are locked.
  const text = (!work.locked && exampleBehindQuiz(work.text)?.text) || work.text;
  open({ work: { ...work, text }, file, draft }, withoutQuiz());
}

/** Stays with the text. The exercise stays as a draft, and Back returns to it. */
export function leaveExercise() {
  keep();
  const { work, file, own } = desk.document;
  const free = { ...work, ...page.rules.peek(), locked: '', paper: false };
  open({ work: free, file, own }, page.modes.peek());
}

export const openBlank = () => openOwn({ work: { ...blankWork, view: 'overview' } });

export const reopen = ({ id, work, file }: Draft) => openOwn({ work, file, draft: id });

/** Gives the function that takes this back, and opens the draft again if it was open. */
export function deleteDraft(draft: Draft) {
  const wasOpen = openDraft.peek() === draft.id;
  if (wasOpen) openBlank();
  store.delete(draft);
  refreshDrafts();
  return () => {
    store.put(draft);
    if (wasOpen) reopen(draft);
    refreshDrafts();
  };
}
