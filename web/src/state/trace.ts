// The trace that all views share: who made it, and the way back to the user's own.
import { batch, computed, signal } from '@preact/signals';
import type { Trace } from '../core/api.ts';
import { at, ownTrace, rules, set, trace, view } from './page.ts';

export const taken = computed(() => trace.value.slice(0, at.value));

export const startsWith = (steps: Trace, start: Trace) =>
  start.every((step, i) => step === steps[i]);

/** Traces that the page made, which it may replace without keeping them. */
const borrowed = new WeakSet<Trace>();
const handmade = new WeakSet<Trace>();

export const markBorrowed = (steps: Trace) => void borrowed.add(steps);

/** A trace from a link or a draft counts as the user's, unless theirs is already set aside. */
const isOwn = (steps: Trace) =>
  !borrowed.has(steps) && (handmade.has(steps) || ownTrace.peek().length === 0);

export function setOwnTrace(steps: Trace) {
  handmade.add(steps);
  set({ trace: steps, at: steps.length });
}

/** Loads a run or a counterexample, and sets the user's own steps aside. */
export function lendTrace(steps: Trace, position = steps.length) {
  const before = trace.peek();
  batch(() => {
    if (before.length > 0 && isOwn(before)) ownTrace.value = before;
    borrowed.add(steps);
    set({ trace: steps, at: position });
  });
}

export function restoreOwnTrace() {
  const [own, present] = [ownTrace.peek(), trace.peek()];
  batch(() => {
    ownTrace.value = handmade.has(present) ? present : [];
    setOwnTrace(own);
  });
}

export function jump(to: number) {
  at.value = Math.max(0, Math.min(to, trace.value.length));
}

/** Why a trace was loaded. */
export interface Evidence {
  message: string;
  /** Leads to the state that the message is about. */
  steps: Trace;
  /** Steps left to redo, and what they can do. */
  sequel?: { steps: Trace; can: string };
  /** Who can never act again in that state. */
  locked?: string[];
  /** Those whom the message speaks of. */
  marked?: string[];
}

const shown = signal<{ evidence: Evidence; trace: Trace; rules: object } | null>(null);

/** It goes with the trace and the rules that it was given for. */
export const evidence = computed(() =>
  shown.value?.trace === trace.value && shown.value.rules === rules.value
    ? shown.value.evidence
    : null,
);

/** Whom the evidence speaks of, while its state is the one on show. */
export const marked = computed(
  () => (evidence.value?.steps.length === at.value && evidence.value.marked) || [],
);

export function showEvidence(given: Evidence) {
  const whole = [...given.steps, ...(given.sequel?.steps ?? [])];
  batch(() => {
    lendTrace(whole, given.steps.length);
    shown.value = { evidence: given, trace: whole, rules: rules.value };
    view.value = 'step';
  });
}
