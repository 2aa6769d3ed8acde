import { openOwn } from '../keeping/documents.ts';
import { downloadFile, downloadText, nameFor } from '../parts/download.ts';
import { allowedToWait, outline } from '../state/analysis.ts';
import { decodeFile } from '../state/file.ts';
import { isNamedAsLog, log, maxLogBytes, startsAsLog } from '../state/log.ts';
import { failed, notify, succeeded } from '../state/notices.ts';
import * as page from '../state/page.ts';
import { switchedOn } from '../state/switches.ts';
import { blankWork, maxDocumentBytes } from '../state/work.ts';
import { readNow } from './convert.ts';
import { applyEdits } from './Editor.tsx';

export async function openFile(file: File | undefined) {
  if (!file) return;
  const refuse = (why: string) => failed(`${file.name} was not opened: ${why}.`);
  const isLog = isNamedAsLog(file.name);
  if (isLog && file.size > maxLogBytes)
    return refuse('it is larger than the limit of 32 MiB. `racetrack monitor` takes any size');
  if (!isLog && file.size > maxDocumentBytes)
    return refuse('it is larger than the limit of 16 MiB');
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return refuse('it could not be read');
  const decoded = decodeFile(file.name, new Uint8Array(bytes));
  if (!decoded) return refuse('it is not text in UTF-8 or UTF-16');
  if (isLog || startsAsLog(decoded.text)) {
    log.value = { name: file.name, text: decoded.text };
    return succeeded();
  }
  const work = { ...blankWork, view: page.view.value, text: decoded.text };
  openOwn({ work, file: decoded.file, own: true });
}

/** Moves the values of the fields into their `let`s. The session stays the same, and so its trace. */
function writeConstants() {
  const { constants, trace, at, ownTrace } = page.work.value;
  const edits = (outline.value?.constants ?? [])
    .filter(({ name }) => Object.hasOwn(constants, name))
    .map(({ from, to, name, value }) => ({ from, to, insert: `let ${name} = ${value}` }));
  if (edits.length > 0) applyEdits(edits, { constants: {}, trace, at, ownTrace });
}

/** What the verdict rests on besides the text. */
function settingsInWords(): string[] {
  const { constants, protocol, ignoreData, locked, paper } = page.work.value;
  return [
    ...Object.entries(constants).map(([name, value]) => `${name} = ${value}`),
    ...(protocol ? [`the choice of ${protocol}`] : []),
    ...(allowedToWait.value.length > 0 ? ['who may wait for ever'] : []),
    ...(ignoreData ? ['that conditions on data are ignored'] : []),
    ...(locked ? ['which lines are locked'] : []),
    ...(paper ? ['that only the paper’s terms are allowed'] : []),
    ...switchedOn(page.rules.value).map((title) => `the switch “${title}”`),
  ];
}

/** Saves the session that is on show, and names what a file cannot hold of it. */
export async function saveFile() {
  const name = nameFor('session');
  const turned = !page.locked.value && Object.keys(page.constants.value).length > 0;
  if (turned && (await readNow())) writeConstants();
  downloadFile(page.text.value, page.file.value, name);
  const left = new Intl.ListFormat('en-GB').format(settingsInWords());
  if (left)
    notify('attempt', {
      message: `Saved. The file has the text, but not ${left}. A link from Share has it all.`,
    });
}

/** What `--with` takes for an answer. */
export const saveAnswer = () => downloadText('answer.session', `${page.ownLines.value}\n`);

/** Opens a file that is dropped anywhere on the page. */
export function acceptDrops() {
  addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  });
  addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void openFile(event.dataTransfer.files[0]);
  });
}
