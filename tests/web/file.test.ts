import { expect, test } from 'vitest';
import { decodeFile, encodeFile, parseFile } from '../../web/src/state/file.ts';

const text = 'p⟦q!é⟧ // 𝕄\n|| q[0]\n';

test.each(['\n', '\r\n', '\r'])('a file with lines that end in %j is saved as it came', (end) => {
  const written = text.replaceAll('\n', end);
  const little = Buffer.from(`\uFEFF${written}`, 'utf16le');
  for (const bytes of [
    Buffer.from(written),
    Buffer.from(`\uFEFF${written}`),
    little,
    Buffer.from(little).swap16(),
  ]) {
    const decoded = decodeFile('a', bytes)!;
    expect(decoded.text).toBe(written);
    expect(Buffer.from(encodeFile(text, decoded.file))).toEqual(bytes);
  }
});

test('a first letter that starts like a byte-order mark is none', () => {
  expect(decodeFile('a', Buffer.from('\uFEFB'))!.file!.encoding).toBe('utf-8');
});

test('other bytes are refused', () => {
  for (const bytes of [Buffer.from('é', 'latin1'), Buffer.from('p\0')])
    expect(decodeFile('a', bytes)).toBeNull();
});

test('a draft with only the name of its file is saved plainly', () => {
  expect(Buffer.from(encodeFile(text, parseFile({ name: 'a' })))).toEqual(Buffer.from(text));
  expect(parseFile({ name: null })).toBeNull();
});
