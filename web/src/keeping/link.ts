import { fromUint8Array, toUint8Array } from 'js-base64';
import { modes, type Mode } from '../state/modes.ts';
import {
  essentialsOf,
  maxDocumentBytes,
  parseWork,
  views,
  type View,
  type Work,
} from '../state/work.ts';

const format = 1;

/** Firefox opens no longer address. */
export const maxAddressLength = 2 ** 20;

export type Content =
  { kind: 'nothing' } | { kind: 'example'; id: string; view?: View } | { kind: 'work'; work: Work };

export interface Link {
  content: Content | { kind: 'problem'; problem: keyof typeof problems };
  modes: Mode[];
}

export const problems = {
  damaged: 'This link is cut short or damaged. Ask its sender for the whole link.',
  large: 'This link unpacks to more than 16 MiB, which is the limit for a document.',
  newer: 'This link was made by a newer Racetrack. Open it in the latest release.',
};

/** Null past the limit. The input goes in small slices, so that a bomb is dropped early. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string | null> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(stream) {
      if (offset < packed.length) stream.enqueue(packed.subarray(offset, (offset += 4096)));
      else stream.close();
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > maxDocumentBytes) return reader.cancel().then(() => null);
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

async function unpack(data: string): Promise<Link['content']> {
  try {
    const json = await inflate(new Uint8Array(toUint8Array(data)));
    if (json === null) return { kind: 'problem', problem: 'large' };
    const work = parseWork(JSON.parse(json));
    if (work) return { kind: 'work', work };
  } catch {
    // Bad base64, a wrong checksum and bad JSON all mean the same to the reader.
  }
  return { kind: 'problem', problem: 'damaged' };
}

async function contentOf(fields: URLSearchParams): Promise<Link['content']> {
  const [version, id] = [fields.get('v'), fields.get('example')];
  if (Number(version) > format) return { kind: 'problem', problem: 'newer' };
  if (version === String(format)) return unpack(fields.get('z') ?? '');
  if (id) return { kind: 'example', id, view: views.find((view) => view === fields.get('view')) };
  const onlyModes = [...fields.keys()].every((key) => modes.some((mode) => mode === key));
  return onlyModes ? { kind: 'nothing' } : { kind: 'problem', problem: 'damaged' };
}

/** Reads an address's fragment. It never rejects. */
export async function decodeLink(fragment: string): Promise<Link> {
  // Mail programs take the punctuation after a link for a part of it.
  const fields = new URLSearchParams(fragment.replace(/^#/, '').replace(/[.,;)>]{1,3}$/, ''));
  return { content: await contentOf(fields), modes: modes.filter((mode) => fields.has(mode)) };
}

/** The fragment of `text` if all of it is a link to some work. Mail may have broken it into lines. */
export const fragmentIn = (text: string) =>
  /^<?(?:(?:https?|file):[^#]*|[\w.-]+\.html)?(#(?:\w+&)*(?:v=\d|example=)[\w=&%-]*[.,;)>]*)$/.exec(
    text.replace(/\s+/g, ''),
  )?.[1];

/** The fragment, with its `#`. Null if it would unpack past the limit. */
export async function encodeLink(content: Content, chosen: Mode[]): Promise<string | null> {
  const fields: string[] = [];
  if (content.kind === 'example') {
    fields.push(`example=${encodeURIComponent(content.id)}`);
    if (content.view) fields.push(`view=${content.view}`);
  } else if (content.kind === 'work') {
    const json = new Blob([JSON.stringify(essentialsOf(content.work))]);
    if (json.size > maxDocumentBytes) return null;
    const packed = new Response(json.stream().pipeThrough(new CompressionStream('deflate')));
    const [bytes, urlSafe] = [new Uint8Array(await packed.arrayBuffer()), true];
    fields.push(`v=${format}`, `z=${fromUint8Array(bytes, urlSafe)}`);
  }
  return `#${[...fields, ...chosen].join('&')}`;
}
