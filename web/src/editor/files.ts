import { open } from '../keeping/documents.ts';
import { failed } from '../state/notices.ts';
import { rules, view } from '../state/page.ts';
import { blankWork, maxDocumentBytes } from '../state/work.ts';
import { decodeFile } from './decode.ts';

export async function openFile(file: File | undefined) {
  if (!file) return;
  const refuse = (why: string) => failed(`${file.name} was not opened: ${why}.`);
  if (file.size > maxDocumentBytes) return refuse('it is larger than the limit of 16 MiB');
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return refuse('it could not be read');
  const text = decodeFile(new Uint8Array(bytes));
  if (text === null) return refuse('it is not text in UTF-8 or UTF-16');
  const work = { ...blankWork, ...rules.value, view: view.value, text };
  open({ work, name: file.name, own: true });
}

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
