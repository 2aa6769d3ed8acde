import { signal } from '@preact/signals';
import type { Outcome, RunResult } from '../../core/api.ts';
import { threads } from '../../core/threads.ts';
import { query, resultOf } from '../../core/query.ts';
import { Participant } from '../../notation/Notation.tsx';
import { NoResult } from '../../parts/Outcome.tsx';
import { Table } from '../../parts/Table.tsx';
import { count, plural } from '../../parts/words.ts';
import { isModel, outline, subject } from '../../state/analysis.ts';
import { seed, stepLimit, text } from '../../state/page.ts';
import { maxSeed } from '../../state/work.ts';
import { loadRun } from './player.ts';

const many = 1000;

/** The text for which the user asked for many runs, and the seed of the first. */
const sampled = signal<{ text: string; seed: number } | null>(null);

const sample = query<'run'>(threads.views, () =>
  subject.value && sampled.value?.text === text.value
    ? {
        command: 'run',
        seed: sampled.value.seed,
        steps: stepLimit.value,
        runs: many,
        ...subject.value,
      }
    : null,
);

const meanings: Record<Outcome, { title: string; one: string }> = {
  finished: { title: 'Finished', one: 'a finished run' },
  running: { title: 'Still running', one: 'a long run' },
  orphans: { title: 'Left messages unread', one: 'a run with orphans' },
  locked: { title: 'Locked', one: 'a locked run' },
  violated: { title: 'Broke an assertion or a range', one: 'such a run' },
};

function Tables({ result }: { result: RunResult }) {
  const outcomes = (Object.keys(meanings) as Outcome[]).filter((kind) => result.outcomes?.[kind]);
  return (
    <div class="tally">
      <div>
        <Table label="Outcomes" head={['Outcome', 'Runs', 'Example']} rows={outcomes}>
          {(kind) => {
            const [runs, first] = [result.outcomes?.[kind] ?? 0, result.firstSeeds?.[kind]];
            return (
              <>
                <th scope="row">{meanings[kind].title}</th>
                <td class="share">
                  <span class="figure">{count(runs)}</span>
                  <span class={`meter ${kind}`} style={{ width: `${(5 * runs) / many}em` }} />
                </td>
                <td>
                  {first !== undefined && (
                    <button class="link" onClick={() => loadRun('examine', { seed: first })}>
                      Open {meanings[kind].one}
                    </button>
                  )}
                </td>
              </>
            );
          }}
        </Table>
      </div>
      <div>
        <Table
          label="Longest waits"
          head={['Participant', 'Longest wait']}
          rows={Object.entries(result.longestWait)}
        >
          {([name, wait]) => (
            <>
              <th scope="row">
                <Participant name={name} />
              </th>
              <td>{plural(wait, 'step')}</td>
            </>
          )}
        </Table>
      </div>
    </div>
  );
}

/** The outcomes of many runs. */
export function Tally() {
  const first = sampled.value?.text === text.value ? sampled.value.seed : undefined;
  const result = resultOf(sample.answer.value);
  function playMany() {
    const next = first === undefined ? seed.value : first + many;
    sampled.value = { text: text.value, seed: next + many > maxSeed ? 0 : next };
  }
  return (
    <section class="many">
      <div class="heading">
        <h2>
          Many runs{' '}
          <span class="aside">
            are evidence, not proof: they can miss a rare{' '}
            {isModel.value || outline.value?.hasAssertions ? 'fault' : 'lock'}
          </span>
        </h2>
        <button onClick={playMany}>
          Play {first === undefined ? 'a' : 'another'} thousand runs
        </button>
      </div>
      {first !== undefined && !result && <NoResult answer={sample.answer.value} />}
      {first !== undefined && result && (
        <>
          <Tables result={result} />
          <p class="aside legend">
            Seeds {first} to {first + many - 1}, each for at most {plural(stepLimit.value, 'step')}.
          </p>
        </>
      )}
    </section>
  );
}
