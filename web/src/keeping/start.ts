// Opens what the address or the history asks for, at the start and on each navigation.
import { effect, untracked } from '@preact/signals';
import { downloadFile } from '../parts/download.ts';
import { busy } from '../state/analysis.ts';
import { exampleWith, findExample, firstExample, workOf } from '../state/examples.ts';
import type { Mode } from '../state/modes.ts';
import { failed, notify, succeeded } from '../state/notices.ts';
import * as page from '../state/page.ts';
import { blankWork } from '../state/work.ts';
import { beginVisit, updateAddress, visitInHistory } from './address.ts';
import { crashedOn, markBusy } from './crashes.ts';
import type { Document } from './desk.ts';
import {
  desk,
  enter,
  keep,
  keepSoon,
  open,
  ownDrafts,
  refreshDrafts,
  visits,
} from './documents.ts';
import { decodeLink, problems } from './link.ts';

/** Drawing an answer can bring the page down too, so a text counts as in work this much longer. */
const drawingMs = 1000;

interface Wanted {
  document?: Document;
  modes: Mode[];
  /** Why what was asked for cannot be had. */
  problem?: string;
}

async function wantedByLink(fragment: string): Promise<Wanted> {
  const { content, modes } = await decodeLink(fragment);
  if (content.kind === 'nothing') return { modes };
  if (content.kind === 'work') return { modes, document: { work: content.work } };
  if (content.kind === 'problem') return { modes, problem: problems[content.problem] };
  const example = findExample(content.id);
  if (!example)
    return { modes, problem: 'This link names an example that this release does not have.' };
  const view = content.view ?? page.defaultView(modes);
  return { modes, document: { work: { ...workOf(example), view } } };
}

function wantedByHistory(id: string | undefined): Wanted | undefined {
  const visit = id === undefined ? undefined : visits.recall(id);
  if (!visit) return undefined;
  const { document, modes, name } = visit;
  if (document) return { document, modes };
  return {
    document: { work: { ...blankWork, view: page.defaultView(modes) } },
    modes,
    problem: `${name ?? 'The text that was here'} was too large for this browser to keep as it was. Open its file again, or look under Drafts.`,
  };
}

const firstSight = (modes: Mode[]): Document => ({
  work: { ...workOf(firstExample), view: page.defaultView(modes) },
});

function latestDraft(modes: Mode[]): Document {
  const draft = modes.includes('embed') ? undefined : ownDrafts.peek()[0];
  return draft ? { work: draft.work, file: draft.file, draft: draft.id } : firstSight(modes);
}

function offerAfterCrash(document: Document) {
  const save = () => downloadFile(document.work.text, document.file ?? null, 'draft.session');
  notify('attempt', {
    message:
      'The page stopped while it was checking your last text, so it has not opened it again.',
    actions: [
      { label: 'Open it anyway', run: () => open(document, page.modes.peek()) },
      { label: 'Save it as a file', run: save },
    ],
  });
}

/** Opens a link to any copy of Racetrack in this one. Whether it is embedded stays as it is. */
export async function openLink(fragment: string) {
  const { document, modes, problem = problems.damaged } = await wantedByLink(fragment);
  if (!document) return failed(problem);
  const frame = page.modes.peek().filter((mode) => mode === 'embed');
  open(document, [...frame, ...modes.filter((mode) => mode !== 'embed')]);
}

let navigations = 0;

/** `otherwise` gives the document for an address that names none. */
async function follow(otherwise: (modes: Mode[]) => Document) {
  const [turn, known] = [++navigations, visitInHistory()];
  const wanted = wantedByHistory(known) ?? (await wantedByLink(location.hash));
  const { modes, problem, document = otherwise(modes) } = wanted;
  const crashed = await crashedOn(document.work.text);
  if (turn !== navigations) return;
  keep();
  const id = known ?? beginVisit(false);
  enter(id, crashed ? firstSight(modes) : document, modes, crashed);
  if (crashed) offerAfterCrash(document);
  else if (problem) failed(problem);
  // The address of an entry may lag behind it, and a quiz's may name the example.
  else if (location.hash !== '' && (known ?? modes.includes('quiz'))) void updateAddress(id);
}

function followPage() {
  let opening = page.opened.peek();
  let started = false;
  effect(() => {
    const [work, file, now] = [page.work.value, page.file.value, page.opened.value];
    void page.modes.value;
    const byUser = started && now === opening;
    [opening, started] = [now, true];
    if (!byUser) return;
    desk.update(work, file);
    succeeded();
    keepSoon();
  });
  // The draft is stored before its text is checked, in case the check brings the page down.
  effect(() => void (page.typingNow.value || (page.text.value && untracked(keep))));
  effect(() => {
    if (busy.value && !exampleWith(page.text.value)) return markBusy(page.text.value);
    const timer = setTimeout(() => markBusy(null), drawingMs);
    return () => clearTimeout(timer);
  });
}

/** Opens what this entry of the history showed, else its link, the latest draft or the first example. */
export async function start() {
  refreshDrafts();
  await follow(latestDraft);
  followPage();
  addEventListener('popstate', () => void follow(() => ({ ...desk.document, own: false })));
  addEventListener('storage', ({ key }) => key?.includes('draft') !== false && refreshDrafts());
  // A phone may close a hidden page without a word.
  document.addEventListener('visibilitychange', keep);
  addEventListener('pagehide', () => {
    keep();
    markBusy(null);
  });
}
