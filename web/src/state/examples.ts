import type { Example as Entry } from '../../examples/claims.ts';
import index from '../../examples/index.json';
import { solid } from './difference.ts';
import { keepLines } from './lines.ts';
import { blankWork, type Work } from './work.ts';

export type Example = Entry & { text: string };

const files = import.meta.glob<string>('../../examples/*.session', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const examples: Example[] = (index as Entry[]).map((entry) => ({
  ...entry,
  text: files[`../../examples/${entry.id}.session`] ?? '',
}));

export const groups = Object.entries({
  paper: 'From the paper',
  departures: 'Where we depart from the paper',
  races: 'Races',
  classics: 'Classics of the field',
  protocols: 'Start from the protocol',
  extensions: 'Beyond the paper',
  models: 'Real protocols, beyond the paper',
}).map(([id, title]) => ({ id, title, members: examples.filter(({ group }) => group === id) }));

export const findExample = (id: string) => examples.find((example) => example.id === id);

export const workOf = ({ text, options, other = '' }: Example): Work => ({
  ...blankWork,
  ...options,
  text,
  other,
});

/** Example 1.1 of the paper. */
export const firstExample = findExample('confluent-race')!;

const exampleComments = new Set(
  examples.flatMap(({ text }) => text.split('\n').filter((line) => line.startsWith('//'))),
);

/** For a quiz: without the comments of examples, which tell the answer. A teacher's own stay. */
export const withoutHints = ({ text, locked = '' }: { text: string; locked?: string }) =>
  keepLines(text, locked, (line) => !exampleComments.has(line.trim()));

const byText = new Map(examples.map((example) => [example.text, example]));
const byQuizText = new Map(examples.map((example) => [withoutHints(example).text, example]));
const bySolidText = new Map(examples.map((example) => [solid(example.text), example]));

export const exampleWith = (text: string) => byText.get(text);
export const exampleBehindQuiz = (text: string) => byQuizText.get(text);
/** The example from which `text` differs in spacing alone. */
export const exampleLike = (text: string) => bySolidText.get(solid(text));
