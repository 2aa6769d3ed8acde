// What the user has set: the text, the rules, the view and the trace.
import { batch, computed, signal, type Signal } from '@preact/signals';
import type { Rules } from '../core/api.ts';
import { exampleBehindQuiz, exampleWith } from './examples.ts';
import type { TextFile } from './file.ts';
import { keepLines } from './lines.ts';
import type { Mode } from './modes.ts';
import { rulesOf, rulesWith, switches } from './switches.ts';
import { blankWork, type View, type Work } from './work.ts';

/** How long typing must pause before the text is checked. */
export const pauseMs = 200;

const names = Object.keys(blankWork) as (keyof Work)[];

/** A signal for each field of `Work`, so that a new field is kept in links and drafts by itself. */
const fields = Object.fromEntries(names.map((name) => [name, signal(blankWork[name])])) as {
  [Name in keyof Work]: Signal<Work[Name]>;
};
export const { text, view, trace, at, ownTrace, seed, stepLimit, change } = fields;
export const { target, standalone, capacity, protocol, constants, arrows } = fields;
export const { optional, ignoreData, locked, paper, other, otherIsOld } = fields;

const valuesOf = (chosen: (keyof Work)[]): Partial<Work> =>
  Object.fromEntries(chosen.map((name) => [name, fields[name].value]));

export const work = computed(() => valuesOf(names) as Work);
export const rules = computed(() =>
  rulesOf(paper.value ? {} : valuesOf(switches.map(({ name }) => name))),
);

export const isExercise = computed(() => locked.value !== '' || paper.value);

/** Of an exercise: the lines that are not locked. */
export const ownLines = computed(() =>
  keepLines(text.value, locked.value, (_, isLocked) => !isLocked).text.trim(),
);

export const modes = signal<Mode[]>([]);
/** The file that the text came from. */
export const file = signal<TextFile | null>(null);
export const fileName = computed(() => file.value?.name ?? null);

/** True from a keystroke until the pause after it. */
export const typingNow = signal(false);
/** The text as it was opened. A new object for each opening, which clears the editor's history. */
export const opened = signal({ text: '' });
/** How often the user has asked for a larger budget for this text. */
export const effort = signal(0);
/** In a quiz, whether the user has asked for the verdicts on this text. */
export const revealed = signal(false);

export const inMode = (mode: Mode) => modes.value.includes(mode);
export const concealed = computed(() => inMode('quiz') && !revealed.value);
export const defaultView = (chosen: Mode[]): View =>
  chosen.includes('present') || chosen.includes('quiz') ? 'step' : 'overview';

const openExample = computed(
  () => exampleWith(text.value) ?? (inMode('quiz') ? exampleBehindQuiz(text.value) : undefined),
);

/** The example that is open. A quiz does not name it until the verdicts are revealed. */
export const example = computed(() => (concealed.value ? undefined : openExample.value));

/** On the paper's own examples, what goes beyond the paper keeps to the background. */
export const aboutThePaper = computed(
  () => openExample.value?.group === 'paper' || openExample.value?.group === 'departures',
);

export function set(settings: Partial<Work>) {
  batch(() => {
    for (const [name, value] of Object.entries(settings))
      (fields[name as keyof Work] as Signal<unknown>).value = value;
  });
}

export const switchOn = (chosen: (keyof Rules)[]) => set(rulesWith(chosen));

let pause: ReturnType<typeof setTimeout> | undefined;

/** Changes the text and what goes with it, and checks it at once. */
export function rewrite(next: Partial<Work>) {
  clearTimeout(pause);
  batch(() => {
    set({ trace: [], at: 0, ownTrace: [], ...next });
    typingNow.value = false;
    effort.value = 0;
    revealed.value = false;
  });
}

/** Takes another session from the same text, which like an edit clears the trace. */
export const choose = (choice: Partial<Pick<Work, 'protocol' | 'constants'>>) => rewrite(choice);

/** Like `rewrite`, but checks the text when typing pauses. */
export function edit(next: Partial<Work>) {
  batch(() => {
    rewrite(next);
    typingNow.value = true;
  });
  pause = setTimeout(checkNow, pauseMs);
}

/** Ends the wait for a pause in typing. */
export function checkNow() {
  typingNow.value = false;
}

/** Puts other work on the page. `keeping/documents.ts` calls this, once it has kept what was there. */
export function show(next: Work) {
  batch(() => {
    rewrite(next);
    opened.value = { text: next.text };
  });
}

export function toggleMode(mode: Mode) {
  modes.value = inMode(mode) ? modes.value.filter((m) => m !== mode) : [...modes.value, mode];
}
