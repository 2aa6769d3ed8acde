import { encodeFile, type TextFile } from '../state/file.ts';
import { succeeded } from '../state/notices.ts';
import { example, fileName } from '../state/page.ts';

/** Named after the file or the example that is open, if one is. */
export function nameFor(extension: string, part?: string): string {
  const stem = fileName.value?.replace(/(?<=.)\.[^.]*$/, '') ?? example.value?.id ?? 'racetrack';
  return `${part ? `${stem}-${part}` : stem}.${extension}`;
}

export function download(name: string, content: Blob) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  succeeded();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** With a text type, browsers would add `.txt` to the name. */
const asFile = (content: BlobPart) => new Blob([content], { type: 'application/octet-stream' });

export const downloadText = (name: string, text: string) => download(name, asFile(text));

/** Writes a text as the file that it came from was written, or else plainly as `name`. */
export const downloadFile = (text: string, file: TextFile | null, name: string) =>
  download(file?.name ?? name, asFile(encodeFile(text, file)));
