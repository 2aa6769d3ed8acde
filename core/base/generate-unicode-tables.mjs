// Prints unicode_tables.inc from the Unicode data of the Node that runs it:
//   node core/base/generate-unicode-tables.mjs > core/read/text/unicode_tables.inc
import process from 'node:process';

const text = (...codes) => String.fromCodePoint(...codes);
const codesOf = (string) => Array.from(string, (character) => character.codePointAt(0));
const isHangulSyllable = (code) => code >= 0xac00 && code <= 0xd7a3;

const everyCode = Array.from({ length: 0x110000 }, (_, code) => code);
const inNames = everyCode.filter((code) => code > 0x7f && /[\p{L}\p{N}\p{M}]/u.test(text(code)));
const marks = inNames.filter((code) => /\p{M}/u.test(text(code)));

// The bounds of each run of codes: the first inside it, and the first after it.
function bounds(codes) {
  const members = new Set(codes);
  return everyCode.filter((code) => members.has(code) !== members.has(code - 1));
}

// JavaScript hides combining classes, but shows their order by how it sorts two accents.
const swaps = (first, second) =>
  first !== second && text(first, second).normalize('NFD') === text(second, first);
const accents = marks
  .filter((code) => swaps(code, 0x334) || swaps(0x345, code))
  .sort((a, b) => Number(swaps(a, b)) - Number(swaps(b, a)));
const rankOf = new Map();
accents.forEach((code, i) => {
  rankOf.set(code, i === 0 ? 1 : rankOf.get(accents[i - 1]) + Number(swaps(code, accents[i - 1])));
});
const rankStarts = everyCode.filter((code) => rankOf.get(code) !== rankOf.get(code - 1));

// One step of decomposition: two codes, or one code and 0.
function split(code) {
  const parts = codesOf(text(code).normalize('NFD'));
  if (parts.length === 1) return [parts[0], 0];
  const composed = codesOf(text(code).normalize('NFC'));
  if (composed.length === 1 && composed[0] !== code) return [composed[0], 0];
  const head = text(...parts.slice(0, -1)).normalize('NFD');
  const first = parts.length === 2 ? parts[0] : byDecomposition.get(head);
  if (first !== undefined) return [first, parts.at(-1)];
  return [parts[0], byDecomposition.get(text(...parts.slice(1)))];
}
const decomposable = inNames.filter(
  (code) => !isHangulSyllable(code) && text(code).normalize('NFD') !== text(code),
);
const byDecomposition = new Map(
  decomposable.toReversed().map((code) => [text(code).normalize('NFD'), code]),
);
const composable = decomposable
  .map((code, row) => ({ code, row, parts: split(code) }))
  .filter(({ code }) => text(code).normalize('NFC') === text(code))
  .sort((a, b) => a.parts[0] - b.parts[0] || a.parts[1] - b.parts[1]);

function table(type, name, values) {
  const lines = `${values.join(',')},`.match(/.{1,104},/g).join('\n    ');
  return `constexpr std::array<${type}, ${values.length}> ${name} = {\n    ${lines}\n};\n`;
}

process.stdout.write(
  [
    `// Made by generate-unicode-tables.mjs from Unicode ${process.versions.unicode}. Do not edit.\n`,
    table('char32_t', 'kNameBounds', bounds(inNames)),
    table('char32_t', 'kMarkBounds', bounds(marks)),
    table('char32_t', 'kRankStarts', rankStarts),
    table(
      'std::uint8_t',
      'kRanks',
      rankStarts.map((code) => rankOf.get(code) ?? 0),
    ),
    table('char32_t', 'kComposites', decomposable),
    table(
      'char32_t',
      'kFirstParts',
      decomposable.map((code) => split(code)[0]),
    ),
    table(
      'char32_t',
      'kSecondParts',
      decomposable.map((code) => split(code)[1]),
    ),
    table(
      'std::uint16_t',
      'kRowsByParts',
      composable.map(({ row }) => row),
    ),
  ].join('\n'),
);
