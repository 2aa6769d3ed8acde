import { colourOf, isParticipant } from './colours.ts';
import { isSign, tokenize, type Token } from './tokens.ts';

/** Longer notation is cut: nobody reads it, and setting it would stall the page. */
const maxLength = 6000;

// Each of these reads back as the symbol that it replaces, so what is shown can be pasted.
const glyphs: Record<string, string> = {
  '|-': '⊢',
  '||': '∥',
  '(+)': '⊕',
  '->': '→',
  '[': '⟦',
  ']': '⟧',
  '<': '⟨',
  '>': '⟩',
};

export const withPrimes = (word: string) => word.replaceAll("'", '′');

export function Participant({ name }: { name: string }) {
  return (
    <span class="participant" style={{ color: colourOf(name) }}>
      {withPrimes(name)}
    </span>
  );
}

/** A line may break at a sign beside a word this long, rather than in the middle of a word. */
const longWord = 9;

function typeset(token: Token, i: number, all: Token[]) {
  const set = glyphsOf(token, all[i - 1]);
  const long = Math.max(token.text.length, all[i - 2]?.text.length ?? 0) >= longWord;
  return long && /^(?:[.!,[]|\?+)$/.test(all[i - 1]?.text ?? '') ? [<wbr />, set] : set;
}

function glyphsOf({ role, text }: Token, before: Token | undefined) {
  if (role === 'participant') return <Participant name={text} />;
  if (role === 'space') return text;
  if (role === 'comment') return <span class="comment">{text}</span>;
  if (role !== 'symbol') return <span class={role}>{withPrimes(text)}</span>;
  if (text === '.' && before?.text === '>') return '·';
  return isSign(text) ? <span class="sign">{text}</span> : (glyphs[text] ?? text);
}

/** Processes, types, queues and communications, set as mathematics. */
export function Notation({ text, block }: { text: string; block?: boolean }) {
  const parts = tokenize(text.slice(0, maxLength), isParticipant).map(typeset);
  const rest = text.length - maxLength;
  return (
    <span class={block ? 'notation block' : text.length < 24 ? 'notation short' : 'notation'}>
      {parts}
      {rest > 0 && <span class="comment"> … and {rest.toLocaleString('en')} more characters</span>}
    </span>
  );
}

/** A sentence whose notation stands between backticks. With `literal`, that is source text. */
export function Prose({ text, literal }: { text: string; literal?: boolean }) {
  const set = (part: string) => (literal ? <code>{part}</code> : <Notation text={part} />);
  return <>{text.split(/`([^`]+)`/).map((part, i) => (i % 2 ? set(part) : part))}</>;
}
