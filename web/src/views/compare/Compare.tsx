import type { Response } from '../../core/api.ts';
import { threads } from '../../core/threads.ts';
import { resultOf } from '../../core/query.ts';
import { Prose } from '../../notation/Notation.tsx';
import { Capped } from '../../parts/Capped.tsx';
import { complaintOf, TryMore } from '../../parts/Outcome.tsx';
import { namesOf } from '../../parts/words.ts';
import type { Statement } from '../../shell/statements.ts';
import { Line, watched } from '../../shell/Verdict.tsx';
import { otherIsOld } from '../../state/page.ts';
import { comparing, errors, hasBoth, sideOf, sides } from './comparison.ts';
import { Apart, BadMix, PlaceIn } from './Findings.tsx';
import { Version } from './Version.tsx';

const claims = {
  subtype: { tone: 'yes', claim: 'A subtype.' },
  'not-subtype': { tone: 'no', claim: 'Not a subtype.' },
  compatible: { tone: 'yes', claim: 'Compatible.' },
  incompatible: { tone: 'no', claim: 'Incompatible.' },
} as const;

function statementOf(answer: Response<'compare'> | undefined): Statement {
  if (!hasBoth.value) {
    const because =
      'Of two processes: is the new one a subtype of the old? Of two sessions or protocols: is every mix of old and new participants lock-free?';
    return { tone: 'calm', claim: 'Give two versions.', because };
  }
  if (!answer) return { tone: 'pending', claim: 'Comparing…' };
  if (answer.verdict === 'error') return { tone: 'unknown', claim: 'They cannot be compared.' };
  if (answer.verdict === 'unknown')
    return { tone: 'unknown', claim: 'The comparison is open.', because: complaintOf(answer) };
  const details = 'details' in answer ? answer.details : [];
  const changed = answer.verdict === 'incompatible' ? answer.changed : [];
  const who = changed.length > 0 ? [`Changed: ${namesOf(changed, 12)}.`] : [];
  return { ...claims[answer.verdict], because: [...who, answer.message, ...details].join(' ') };
}

/** The core quotes the names that the request gives the texts. */
const inWords = (message: string) => message.replace(/`(old|new)` (?=h[ao])/g, 'the $1 version ');

const Errors = () => (
  <Capped items={errors.value} first={5}>
    {(error) => (
      <div class="problem error">
        <p>
          <b>Error</b>
          {sideOf(error) && (
            <>
              {' '}
              in <PlaceIn span={error} />
            </>
          )}
          : <Prose text={inWords(error.message)} literal />
        </p>
      </div>
    )}
  </Capped>
);

export function Compare() {
  const answer = comparing.answer.value;
  const found = resultOf(answer);
  return (
    <div class="compare">
      <div class="heading">
        <h2>
          Can the new stand in for the old? <span class="aside">beyond the paper</span>
        </h2>
        <button onClick={() => (otherIsOld.value = !otherIsOld.value)}>Swap old and new</button>
      </div>
      <div class="versions">
        {sides.map((side) => (
          <Version key={side} side={side} />
        ))}
      </div>
      <section aria-label="Comparison">
        <div role="status">
          <Line {...watched(statementOf(answer), threads.views)} />
        </div>
        {answer?.verdict === 'unknown' && <TryMore />}
        <Errors />
      </section>
      {found?.verdict === 'not-subtype' && <Apart found={found} />}
      {found?.verdict === 'incompatible' && <BadMix found={found} />}
    </div>
  );
}
