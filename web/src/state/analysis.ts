// What the core says of the present text.
import { computed } from '@preact/signals';
import type { Diagnostic, Mark, Options } from '../core/api.ts';
import { threads } from '../core/threads.ts';
import { query, resultOf } from '../core/query.ts';
import { declaresRole, everyRole } from './choices.ts';
import {
  aboutThePaper,
  arrows,
  concealed,
  constants,
  effort,
  ignoreData,
  locked,
  optional,
  paper,
  protocol,
  rules,
  text,
  typingNow,
} from './page.ts';
import { rulesOfProjection } from './switches.ts';

/** Seconds and MiB: the first try, then each press of "Try again". */
export const budgets = [
  { timeout: 5, maxMemory: 512 },
  { timeout: 30, maxMemory: 1024 },
  { timeout: 300, maxMemory: 1536 },
] as const;

type Subject = Options & { text: string };

/** The user's text with its options, whether it reads or not. Null until typing pauses. */
export const asked = computed<Subject | null>(() =>
  typingNow.value
    ? null
    : {
        text: text.value,
        protocol: protocol.value || undefined,
        set: constants.value,
        locked: locked.value || undefined,
        paper: paper.value || undefined,
        arrows: arrows.value,
        ...rules.value,
        ...budgets[effort.value],
      },
);

export const reading = query<'read'>(
  threads.stepping,
  () => asked.value && { command: 'read', ...asked.value },
);
export const outline = computed(() => resultOf(reading.answer.value));

/** The user's own text, with its options. Null until it is known to read. */
export const source = computed(() => (outline.value ? asked.value : null));

/** For a document that the core wrote, in which the user's choices are already made. */
export const aboutDocument = (document: string, options: Subject): Subject => ({
  ...options,
  text: document,
  protocol: undefined,
  set: undefined,
  locked: undefined,
  paper: undefined,
});

/** Whether the text is a process with no network, which can only be compared. */
export const isProcess = computed(() => outline.value?.isProcess === true);

/** Whether the text is a type alone that is taken for a protocol. The paper's own stay types. */
export const isProtocol = computed(
  () =>
    outline.value?.hasNetwork === false &&
    !isProcess.value &&
    !aboutThePaper.value &&
    !concealed.value,
);

/** Of the roles that the user lets wait, those that the protocols in question have. */
export const allowedToWait = computed(() => {
  const read = isProtocol.value && !paper.value ? outline.value : undefined;
  if (!read) return [];
  const isRole = (name: string) =>
    read.examined ? declaresRole(text.value, name) : read.participants.includes(name);
  return optional.value.filter((name) => name === everyRole || isRole(name));
});

/** The verdict on a protocol, or on all of a file's main ones. */
export const projecting = query<'project'>(threads.typing, () =>
  isProtocol.value && source.value
    ? {
        command: 'project',
        ...source.value,
        optional: allowedToWait.value,
        ignoreData: ignoreData.value,
      }
    : null,
);

const judgedProtocol = computed(() => projecting.answer.value?.protocol);

/** Like `source`, with the protocol that the verdict is about. */
export const shownSource = computed(() =>
  source.value && !projecting.pending.value
    ? { ...source.value, protocol: judgedProtocol.value ?? source.value.protocol }
    : null,
);

/** The roles that fail the protocol by waiting for ever. In its processes they count as idle. */
export const leftWaiting = computed(() =>
  projecting.answer.value?.verdict === 'left-waiting' ? projecting.answer.value.waiting : undefined,
);

/** If conditions on data leave the verdict open: what it is without them. */
export const withoutData = computed(() => {
  const answer = projecting.answer.value;
  return answer?.verdict === 'unknown' ? answer.withoutData : undefined;
});

/** So that such a protocol can still be stepped through. */
const projectingWithoutData = query<'project'>(threads.typing, () =>
  withoutData.value && shownSource.value
    ? {
        command: 'project',
        ...shownSource.value,
        optional: everyRole,
        ignoreData: true,
        paper: false,
      }
    : null,
);

export const projection = computed(() =>
  resultOf((withoutData.value ? projectingWithoutData : projecting).answer.value),
);
export const seekingProcesses = computed(
  () => projecting.pending.value || projectingWithoutData.pending.value,
);
const projected = computed(() =>
  projection.value?.verdict === 'not-implementable' ? undefined : projection.value?.document,
);

/** Whether there are processes to run: the text's own, or those of its projection. */
export const hasSession = computed(
  () => outline.value?.hasNetwork === true || projected.value !== undefined,
);

/** The fields that every request of a view has. A protocol is stood in for by its projection. */
export const subject = computed<Subject | null>(() => {
  if (!shownSource.value || seekingProcesses.value) return null;
  if (projected.value === undefined) return shownSource.value;
  return { ...aboutDocument(projected.value, shownSource.value), ...rulesOfProjection };
});

/** A short text is judged while it is still being read, which saves a round trip. */
const judged = computed(() => {
  const early = reading.pending.value && text.value.length < 2 ** 16;
  return (early || outline.value?.hasNetwork) && !concealed.value ? asked.value : null;
});

/** Whether the text says something that the paper's types do not cover. */
export const isModel = computed(() => outline.value?.isModel === true);

const typing = query<'check'>(threads.typing, () =>
  judged.value && !isModel.value
    ? { command: 'check', alternative: false, assertions: false, ...judged.value }
    : null,
);

/** The typing alone, which is never `violated`: the assertions are left to `verifying`. */
export const checking = {
  pending: typing.pending,
  answer: computed(() =>
    typing.answer.value?.verdict === 'violated' ? undefined : typing.answer.value,
  ),
};

/** The refusal of the given type, if it does not fit. */
export const misfit = computed(() => {
  const result = resultOf(checking.answer.value);
  return result?.given && result.verdict === 'untyped' ? result : undefined;
});

export const alternative = query<'infer'>(threads.typing, () =>
  misfit.value && judged.value ? { command: 'infer', ...judged.value } : null,
);

export const verifying = query<'verify'>(
  threads.verifying,
  () => judged.value && { command: 'verify', ...judged.value },
);

/** What inference found, whether no type was given or the given one failed. */
export const inference = computed(() => {
  const result = resultOf(checking.answer.value);
  return result && !result.given ? result : resultOf(alternative.answer.value);
});

/** Like `subject`, with the given or inferred type in its text. Null while there is no type. */
export const typedSubject = computed(() => {
  if (!subject.value || concealed.value || isModel.value) return null;
  if (outline.value?.hasType) return subject.value;
  const found = inference.value;
  return found?.verdict === 'typed' ? aboutDocument(found.inserted, subject.value) : null;
});

/** One empty list for all, so that the editor is not redrawn for nothing. */
const none: never[] = [];
const orNone = <T>(list: T[] | undefined): T[] => (list?.length ? list : none);

/** A warning may hint at the verdict, so a quiz shows errors alone. */
export const diagnostics = computed<Diagnostic[]>(() =>
  orNone(
    reading.answer.value?.diagnostics.filter(
      ({ severity }) => severity === 'error' || !concealed.value,
    ),
  ),
);

/** A lock or an orphan that verifying found, unless the reason for having no type is the same. */
export const harm = computed(() => {
  const [found, verified] = [inference.value, resultOf(verifying.answer.value)];
  if (verified?.verdict !== 'locked' && verified?.verdict !== 'orphans') return undefined;
  const reason = verified.verdict === 'locked' ? 'locked' : 'orphan';
  return found?.verdict === 'untyped' && found.reason === reason ? undefined : verified;
});

/** A typed session is lock-free, so a lock answers what the search for a type has left open. */
export const lockSettlesTyping = computed(
  () =>
    verifying.answer.value?.verdict === 'locked' &&
    [checking, alternative].some(({ answer }) => answer.value?.verdict === 'unknown'),
);

/** Each assertion with its result, whatever the verdict. */
export const assertions = computed(() => orNone(verifying.answer.value?.assertions));

/** A call whose value leaves its range. */
export const outOfRange = computed(() => {
  const verified = verifying.answer.value;
  return verified?.verdict === 'violated' && verified.assertion === undefined
    ? verified
    : undefined;
});

/** The places in the text that explain a refusal or a lock. */
export const marks = computed<Mark[]>(() => {
  const found = inference.value;
  const failures = misfit.value?.failures ?? [];
  const refusal = found?.verdict === 'untyped' ? found : undefined;
  const judgement = resultOf(projecting.answer.value);
  const obstacle = judgement?.verdict === 'implementable' ? undefined : judgement;
  return orNone(
    [...failures, refusal, refusal?.otherLock, harm.value, outOfRange.value, obstacle].flatMap(
      (grounds) => grounds?.spans ?? [],
    ),
  );
});

const verdictQueries = [
  reading,
  checking,
  alternative,
  verifying,
  projecting,
  projectingWithoutData,
];

export const busy = computed(() => verdictQueries.some((q) => q.pending.value));
export const ranOut = computed(
  () =>
    !lockSettlesTyping.value &&
    verdictQueries.some(
      ({ answer }) => answer.value?.verdict === 'unknown' && !answer.value.withoutData,
    ),
);

/** The protocol that fails need not be the one that reading took. */
const rereading = query<'read'>(threads.stepping, () =>
  shownSource.value && judgedProtocol.value && judgedProtocol.value !== outline.value?.protocol
    ? { command: 'read', ...shownSource.value }
    : null,
);

let known: string[] = [];

/** A participant's place here decides its colour. The last list stays while the text does not read. */
export const participants = computed(() => {
  const next = (resultOf(rereading.answer.value) ?? outline.value)?.participants ?? known;
  if (next.length !== known.length || next.some((name, i) => name !== known[i])) known = next;
  return known;
});
