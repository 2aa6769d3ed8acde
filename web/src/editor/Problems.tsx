import type { Span } from '../core/api.ts';
import { Prose } from '../notation/Notation.tsx';
import { Capped } from '../parts/Capped.tsx';
import { diagnostics } from '../state/analysis.ts';
import { applyEdits, select } from './Editor.tsx';

/** A place in the text, as a button that selects it. */
export function Place({ span }: { span: Span }) {
  return (
    <button class="link" onClick={() => select(span)}>
      line {span.line}, column {span.column}
    </button>
  );
}

/** Errors and warnings, each with its place and its fix. */
export function Problems() {
  const problems = diagnostics.value.filter(({ code }) => code !== 'internal');
  if (problems.length === 0) return null;
  return (
    <section class="problems" aria-label="Problems">
      <Capped items={problems} first={20}>
        {(problem) => (
          <div class={`problem ${problem.severity}`}>
            <p>
              <b>{problem.severity === 'error' ? 'Error' : 'Warning'}</b> at{' '}
              <Place span={problem} />: <Prose text={problem.message} literal />
            </p>
            {problem.fix && (
              <button class="primary" onClick={() => applyEdits(problem.fix?.edits ?? [])}>
                Fix: <Prose text={problem.fix.title} literal />
              </button>
            )}
            {problem.otherFix && (
              <button onClick={() => applyEdits(problem.otherFix?.edits ?? [])}>
                Or: <Prose text={problem.otherFix.title} literal />
              </button>
            )}
          </div>
        )}
      </Capped>
    </section>
  );
}
