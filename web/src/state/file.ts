// The file that a text came from, and how it was written, so that Save writes it the same way.

const encodings = ['utf-8', 'utf-8-bom', 'utf-16le', 'utf-16be'] as const;
const lineEnds = ['\n', '\r\n', '\r'] as const;

export interface TextFile {
  name: string;
  encoding: (typeof encodings)[number];
  lineEnd: (typeof lineEnds)[number];
}

/** The file that the fields of a stored record tell of. Only `name` is required. */
export function parseFile({ name, encoding, lineEnd }: Record<string, unknown>): TextFile | null {
  if (typeof name !== 'string') return null;
  return {
    name,
    encoding: encodings.find((known) => known === encoding) ?? 'utf-8',
    lineEnd: lineEnds.find((known) => known === lineEnd) ?? '\n',
  };
}

const marks: [TextFile['encoding'], number[]][] = [
  ['utf-8-bom', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Reads UTF-8, or UTF-16 with a byte-order mark. Null for any other bytes. */
export function decodeFile(name: string, bytes: Uint8Array) {
  const [encoding = 'utf-8'] =
    marks.find(([, mark]) => mark.every((byte, i) => byte === bytes[i])) ?? [];
  try {
    const text = new TextDecoder(encoding.replace('-bom', ''), { fatal: true }).decode(bytes);
    const file = parseFile({ name, encoding, lineEnd: /\r\n?|\n/.exec(text)?.[0] });
    return text.includes('\0') ? null : { text, file };
  } catch {
    return null;
  }
}

/** The contents of `file` for a text whose lines end in `\n`. */
export function encodeFile(text: string, file: TextFile | null): Uint8Array<ArrayBuffer> {
  const { encoding = 'utf-8', lineEnd = '\n' } = file ?? {};
  const written = (encoding === 'utf-8' ? '' : '\uFEFF') + text.replaceAll('\n', lineEnd);
  if (encoding.startsWith('utf-8')) return new TextEncoder().encode(written);
  const units = new DataView(new ArrayBuffer(written.length * 2));
  for (let i = 0; i < written.length; i++)
    units.setUint16(i * 2, written.charCodeAt(i), encoding === 'utf-16le');
  return new Uint8Array(units.buffer);
}
