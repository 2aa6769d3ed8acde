import type { Change, Rules, Trace } from '../core/api.ts';
import { targets, type ExportKind } from './formats.ts';
import { parseLines } from './lines.ts';
import { rulesOf, switches } from './switches.ts';

export const views = [
  'overview',
  'typing',
  'properties',
  'what-if',
  'compare',
  'step',
  'runs',
  'chart',
  'graphs',
  'export',
  'examples',
  'help',
] as const;
export type View = (typeof views)[number];

export const changes = [
  'inactive',
  'players',
  'bounded',
  'end',
  'inside-in-premise',
  'inside-in-condition',
] as const satisfies readonly Change[];

export const maxDocumentBytes = 16 * 2 ** 20;
export const maxSeed = 2 ** 32 - 1;
export const maxStepLimit = 100_000;
export const maxConstant = 2 ** 31 - 1;
export const maxCapacity = 32_767;

/** What a link or a draft holds. */
export interface Work extends Rules {
  text: string;
  /** Which of the text's protocols is meant. If it is empty, the core chooses. */
  protocol: string;
  /** The roles of a protocol that may be left waiting, or `*` for all. */
  optional: string[];
  /** Whether a protocol is judged without its conditions on data. */
  ignoreData: boolean;
  /** Values in place of those that the text's `let`s give. */
  constants: Record<string, number>;
  /** Whether types are printed with arrows. */
  arrows: boolean;
  /** The lines of the text that are an exercise, as in "1-3,7". */
  locked: string;
  /** Whether marks, models and switches are refused. */
  paper: boolean;
  /** The second text of Compare, which is the new version unless `otherIsOld`. */
  other: string;
  otherIsOld: boolean;
  view: View;
  trace: Trace;
  /** How many steps of the trace are taken; the rest can be redone. */
  at: number;
  /** The user's own steps, set aside while the trace is a random run or a counterexample. */
  ownTrace: Trace;
  seed: number;
  stepLimit: number;
  change: Change | null;
  target: ExportKind;
  /** Whether LaTeX is exported as a whole document. */
  standalone: boolean;
  /** Of a channel in Promela. With 0 the core chooses. */
  capacity: number;
}

/** What stored work means by a field that it leaves out. */
export const blankWork: Work = {
  text: '',
  ...rulesOf({}),
  protocol: '',
  optional: [],
  ignoreData: false,
  constants: {},
  arrows: false,
  locked: '',
  paper: false,
  other: '',
  otherIsOld: false,
  view: 'typing',
  trace: [],
  at: 0,
  ownTrace: [],
  seed: 1,
  stepLimit: 1000,
  change: null,
  target: 'latex',
  standalone: false,
  capacity: 0,
};

type Test = (value: unknown) => boolean;

const oneOf = (values: readonly unknown[]) => (value: unknown) => values.includes(value);
const isString = (value: unknown) => typeof value === 'string';
const areStrings = (value: unknown) => Array.isArray(value) && value.every(isString);
const between = (least: number, most: number) => (value: unknown) =>
  typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;

const isConstants = (value: unknown) =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  Object.values(value).every(between(-maxConstant, maxConstant));

const accepts = new Map<string, Test>([
  ...switches.map(({ name, on, off }) => [name, oneOf([on, off])] as const),
  ...Object.entries({
    text: isString,
    protocol: isString,
    optional: areStrings,
    ignoreData: oneOf([true, false]),
    constants: isConstants,
    arrows: oneOf([true, false]),
    locked: (value) => isString(value) && parseLines(value) !== null,
    paper: oneOf([true, false]),
    other: isString,
    otherIsOld: oneOf([true, false]),
    view: oneOf(views),
    trace: areStrings,
    at: between(0, Infinity),
    ownTrace: areStrings,
    seed: between(0, maxSeed),
    stepLimit: between(1, maxStepLimit),
    change: oneOf([null, ...changes]),
    target: oneOf(targets),
    standalone: oneOf([true, false]),
    capacity: between(0, maxCapacity),
  } satisfies Record<Exclude<keyof Work, keyof Rules>, Test>),
]);

/** Null unless `data` is well formed. Only `text` is required, and unknown fields are ignored. */
export function parseWork(data: unknown): Work | null {
  if (typeof data !== 'object' || data === null || !('text' in data)) return null;
  const given = Object.entries(data).filter(([key]) => accepts.has(key));
  if (!given.every(([key, value]) => accepts.get(key)?.(value))) return null;
  const work: Work = { ...blankWork, ...Object.fromEntries(given) };
  if (!('at' in data)) work.at = work.trace.length;
  return work.at <= work.trace.length ? work : null;
}

/** The fields that `parseWork` could not fill in by itself. */
export function essentialsOf(work: Work): Partial<Work> {
  const implied = { ...blankWork, text: null, at: work.trace.length };
  const differs = ([key, value]: [string, unknown]) =>
    key === 'text' || JSON.stringify(value) !== JSON.stringify(implied[key as keyof Work]);
  return Object.fromEntries(Object.entries(work).filter(differs));
}

/** Whether the two differ in nothing but the view. */
export const sameWork = (a: Work, b: Work) =>
  (Object.keys(blankWork) as (keyof Work)[]).every(
    (key) =>
      key === 'view' || a[key] === b[key] || JSON.stringify(a[key]) === JSON.stringify(b[key]),
  );
