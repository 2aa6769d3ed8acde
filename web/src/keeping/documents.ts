// Opens documents, and keeps the drafts, the history and the address in step with the page.
import { batch, computed, signal } from '@preact/signals';
import {
  exampleBehindQuiz,
  exampleLike,
  exampleWith,
  withoutHints,
  workOf,
  type Example,
} from '../state/examples.ts';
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
  !(page.modes.peek().includes('quiz') && exampleBehindQuiz(text));

const store = new Drafts(local);
export const desk = new Desk(store, isWork);
export const visits = new Visits(session, store);

/** Newest first. */
export const drafts = signal<Draft[]>([]);
/** The id of the draft that is on the page. */
export const openDraft = signal<string | null>(null);

/** What the user wrote or brought, as against a link's text or an example with a space added. */
export const isSubstantial = ({ own, work }: Draft) => own && !exampleLike(work.text);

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
    atRisk.length > 1 ? `${atRisk.length} drafts last` : `${atRisk[0]?.name ?? 'your draft'} lasts`;
  const message = `This browser’s storage is blocked or too small, so ${what} only while this page is open. Use Save to keep a text.`;
  notify('storage', ids ? { message } : null);
}

export function refreshDrafts() {
  batch(() => {
    drafts.value = store.all();
    openDraft.value = desk.document.draft;
    warnOfStorage();
  });
}

/** Stores what is on the page, now. */
export function keep() {
  if (!visit) return;
  desk.update(page.work.peek());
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
export function enter(id: string, document: Document, modes = page.modes.peek(), standIn = false) {
  // The editor counts a line end as one character, and so must the places in answers.
  const clean = document.work.text.replace(/\r\n?/g, '\n');
  const work = { ...document.work, text: modes.includes('quiz') ? withoutHints(clean) : clean };
  batch(() => {
    desk.clear();
    [visit, embedded, standingIn] = [id, modes.includes('embed'), standIn];
    page.modes.value = modes;
    desk.open({ ...document, work });
    page.fileName.value = document.name ?? null;
    page.show(work);
  });
  keep();
  succeeded();
}

/** Opens `document` so that Back returns to the one before. */
export function open(document: Document) {
  keep();
  enter(beginVisit(!embedded), document);
  void updateAddress(visit);
}

export const openExample = (chosen: Example, settings: Partial<Work> = {}) =>
  open({ work: { ...workOf(chosen), view: page.view.peek(), ...settings } });

export const openBlank = () => open({ work: { ...blankWork, view: 'overview' } });

export const reopen = ({ id, work, name }: Draft) => open({ work, name, draft: id });

export function rename(name: string | null) {
  page.fileName.value = name;
  desk.rename(name);
}

export function deleteDraft({ id }: Draft) {
  if (desk.document.draft === id) openBlank();
  store.remove(id);
  refreshDrafts();
}

export function restoreDraft(draft: Draft) {
  store.put(draft);
  refreshDrafts();
}
