import { effect, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { resultOf } from '../../core/query.ts';
import { focusEditor } from '../../editor/Editor.tsx';
import { Guarded } from '../../parts/Guarded.tsx';
import { NoResult } from '../../parts/Outcome.tsx';
import { bringViewsIntoSight } from '../../parts/panel.ts';
import { count, plural } from '../../parts/words.ts';
import { Views } from '../../shell/Views.tsx';
import { outline, reading } from '../../state/analysis.ts';
import { log } from '../../state/log.ts';
import { concealed, view } from '../../state/page.ts';
import { evidence } from '../../state/trace.ts';
import { Chart, SaveChart } from '../chart/Chart.tsx';
import { Fields } from './Fields.tsx';
import { BrokenLine, Finding } from './Finding.tsx';
import { chartOfLog, fieldNames, monitoring } from './monitoring.ts';

/** The log takes the place of the views, and gives it back when the user asks for one. */
const inFront = signal(true);

effect(() => {
  void view.value;
  inFront.value = false;
});
effect(() => {
  if (evidence.value) inFront.value = false;
});

function bringToFront() {
  // The header's buttons must have a view to change to.
  if (view.value === 'help' || view.value === 'examples') view.value = 'overview';
  inFront.value = true;
}

function close() {
  log.value = null;
  fieldNames.value = {};
  focusEditor();
}

function Report() {
  if (concealed.value) return <p class="aside">Hidden until you reveal the verdicts.</p>;
  const answer = monitoring.answer.value;
  const [result, chart] = [resultOf(answer), chartOfLog.value];
  const broken = answer?.diagnostics.find(({ code }) => code === 'bad-log');
  const drawn = chart?.trace?.length ?? 0;
  return (
    <div class="filling">
      <div role="status">
        {reading.answer.value && !outline.value ? (
          <p class="aside">
            The log is checked once the editor has a session, a model or a protocol that reads.
          </p>
        ) : broken ? (
          <BrokenLine problem={broken} />
        ) : result ? (
          <Finding result={result} />
        ) : (
          <NoResult answer={answer} />
        )}
      </div>
      <Fields wanted={broken?.message.includes('`--') === true} />
      {result && chart && (
        <section class="history">
          <div class="heading">
            <h2>
              {result.conversation === undefined ? 'Chart' : `Conversation ${result.conversation}`}
            </h2>
            <SaveChart source={chart} />
          </div>
          <Chart source={chart} />
          <p class="aside legend">
            A log has only sends, so each arrow is level.
            {result.earlier
              ? ` These are the last ${count(drawn)} of ${plural(result.earlier + drawn, 'message')} that fit.`
              : ''}
          </p>
        </section>
      )}
    </div>
  );
}

/** The open log, held against the text. */
export function Log() {
  useEffect(() => {
    bringToFront();
    if (document.documentElement.scrollHeight > innerHeight) bringViewsIntoSight();
  }, [log.value]);
  return (
    <>
      <div class="heading log-bar">
        <h2>
          Log: {log.value?.name} <span class="aside">beyond the paper</span>
        </h2>
        <div class="row">
          <button onClick={() => (inFront.value ? (inFront.value = false) : bringToFront())}>
            {inFront.value ? 'Other views' : 'Show the log'}
          </button>
          <button onClick={close}>Close the log</button>
        </div>
      </div>
      {inFront.value ? (
        <section id="panel" class="log" aria-label="Log">
          <Guarded what="The log">
            <Report />
          </Guarded>
        </section>
      ) : (
        <Views />
      )}
    </>
  );
}
