import type { Diagnostic, MonitorResult } from '../../core/api.ts';
import { Notation, Prose } from '../../notation/Notation.tsx';
import { Capped } from '../../parts/Capped.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { count } from '../../parts/words.ts';
import { fields } from './monitoring.ts';

/** A line that cannot be read. The core's sentence names flags, for which the page has fields. */
export function BrokenLine({ problem: { line, message, excerpt } }: { problem: Diagnostic }) {
  const said = fields.reduce(
    (text, { flag, title }) => text.replace(`\`${flag}\``, `“${title}” below`),
    message,
  );
  const written = excerpt.split('\n')[0];
  return (
    <div class="problem error">
      <p>
        <b>Line {count(line)} of the log:</b> <Prose text={said} literal />.
      </p>
      {written && (
        <Scroller label={`Line ${line} of the log`} class="listing">
          <pre>{written}</pre>
        </Scroller>
      )}
    </div>
  );
}

export function Finding({ result }: { result: MonitorResult }) {
  if (result.verdict === 'conforms') {
    return (
      <div class="problem conforms">
        <p>
          <b>The log conforms.</b> <Prose text={[result.message, ...result.details].join(' ')} />
        </p>
      </div>
    );
  }
  return (
    <div class="problem error">
      <p>
        <b>The log deviates.</b> <Prose text={result.message} literal />
      </p>
      <p class="expected">
        {result.expected.length > 0
          ? 'What could have come there: '
          : 'No message could have come there.'}
        <Capped items={result.expected} first={12}>
          {(send, i) => (
            <>
              <Notation text={send} />
              {i + 1 < result.expected.length && ', '}
            </>
          )}
        </Capped>
      </p>
    </div>
  );
}
