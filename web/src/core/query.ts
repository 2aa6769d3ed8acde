import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { switches } from '../state/switches.ts';
import type { Command, Request, Response } from './api.ts';

interface Responder {
  ask<C extends Command>(request: Request<C>, signal: AbortSignal): Promise<Response<C>>;
}

export interface Answered<C extends Command> {
  request: Request<C>;
  answer: Response<C>;
}

export interface Query<C extends Command> {
  /** The answer to the present request, and to no other. */
  answer: ReadonlySignal<Response<C> | undefined>;
  /** The latest answer about the present text and rules, to show while a small change is computed. */
  recent: ReadonlySignal<Answered<C> | undefined>;
  pending: ReadonlySignal<boolean>;
}

/** The fields of a request that say what it is about. */
const subjectFields = [
  ...(['text', 'protocol', 'set', 'locked', 'paper'] as const),
  ...switches.map(({ name }) => name),
];

function sameValue(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

function sameRequest(a: object | null | undefined, b: object | null | undefined): boolean {
  if (!a || !b) return !a && !b;
  const [first, second] = [Object.entries(a), new Map(Object.entries(b))];
  return first.length === second.size && first.every(([k, v]) => sameValue(v, second.get(k)));
}

/**
 * Keeps an answer in step with the request that `describe` gives. It computes only while something
 * shows it, and cancels a request as soon as it is out of date.
 */
export function query<C extends Command>(
  thread: Responder,
  describe: () => Request<C> | null,
): Query<C> {
  let previous: Request<C> | null = null;
  const wanted = computed(() => {
    const next = describe();
    if (!sameRequest(previous, next)) previous = next;
    return previous;
  });

  function ask() {
    const request = wanted.value;
    const known = last.peek();
    // A breakdown may not happen twice, so it is no answer to keep.
    if (!request || (sameRequest(known?.request, request) && known?.answer.status !== 4)) return;
    const control = new AbortController();
    void thread.ask(request, control.signal).then((answer) => {
      if (!control.signal.aborted) last.value = { request, answer };
    });
    return () => control.abort();
  }

  let stop: (() => void) | undefined;
  const last = signal<Answered<C> | undefined>(undefined, {
    watched: () => void (stop = effect(ask)),
    unwatched: () => stop?.(),
  });

  const recent = computed(() => {
    const [known, now] = [last.value, wanted.value];
    const about = subjectFields.every((key) => known?.request[key] === now?.[key]);
    return about ? known : undefined;
  });
  const answer = computed(() =>
    sameRequest(recent.value?.request, wanted.value) ? recent.value?.answer : undefined,
  );
  return { answer, recent, pending: computed(() => !answer.value && wanted.value !== null) };
}

/** The answer, unless it is missing, an error or out of budget. */
export function resultOf<A extends Response>(answer: A | undefined) {
  if (answer?.verdict === 'error' || answer?.verdict === 'unknown') return undefined;
  return answer as Exclude<A, { verdict: 'error' | 'unknown' }> | undefined;
}
