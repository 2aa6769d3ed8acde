// The answers that every request can have: none yet, an error, or out of budget.
import type { ErrorAnswer, Limit, Response, Unknown } from '../core/api.ts';
import type { CoreThread } from '../core/threads.ts';
import { Prose } from '../notation/Notation.tsx';
import { budgets, projecting, seekingProcesses } from '../state/analysis.ts';
import { effort } from '../state/page.ts';

/** The core's own sentence tells how to raise the budget on the command line. */
export function limitOf({ resource }: Limit): string {
  const budget = budgets[effort.value];
  if (resource === 'data') return 'It has conditions on data, which Racetrack does not check.';
  if (resource === 'time') return `The search ran out of its ${budget?.timeout} seconds.`;
  if (resource === 'memory') return `The search ran out of its ${budget?.maxMemory} MiB.`;
  return 'The search reached its limit of states.';
}

export function complaintOf(answer: ErrorAnswer | Unknown): string {
  if (answer.verdict === 'unknown')
    return `${answer.limit.covered ?? ''} ${limitOf(answer.limit)}`.trimStart();
  return answer.diagnostics.find(({ severity }) => severity === 'error')?.message ?? '';
}

export function TryMore() {
  const next = budgets[effort.value + 1];
  if (!next) return <span class="aside">The command line can search for longer.</span>;
  return (
    <button onClick={() => effort.value++}>
      Try again with {next.timeout} s and {next.maxMemory} MiB
    </button>
  );
}

export const Waiting = ({ children = 'Working…' }) => <p class="working">{children}</p>;

/** Stands in for a result that is not there. */
export function NoResult({
  answer,
  thread,
}: {
  answer: Response | undefined;
  thread?: CoreThread;
}) {
  if (!answer) return <Waiting>{`Working… ${thread?.progress.value ?? ''}`.trimEnd()}</Waiting>;
  if (answer.verdict !== 'error' && answer.verdict !== 'unknown') return null;
  return (
    <div class={answer.verdict === 'error' ? 'problem error' : 'problem warning'}>
      <p>
        <Prose text={complaintOf(answer)} />
      </p>
      {answer.verdict === 'unknown' && <TryMore />}
    </div>
  );
}

/** Stands in for a view that `needs` processes, where the text has only a type. */
export function NoSession({ needs }: { needs: string }) {
  if (seekingProcesses.value) return <Waiting />;
  return (
    <p>
      {needs} need a network. This text has only a type
      {projecting.answer.value?.verdict === 'not-implementable' &&
        ', and no processes implement it'}
      .
    </p>
  );
}
