// A type alone: the processes that implement it, or why there are none.
import type {
  Implementable,
  LeftWaiting,
  LockedProjection,
  Mark,
  NotImplementable,
  Role,
  Rules,
} from '../../core/api.ts';
import { resultOf } from '../../core/query.ts';
import { threads } from '../../core/threads.ts';
import { replaceByNative } from '../../editor/Editor.tsx';
import { Place } from '../../editor/Problems.tsx';
import { Notation, Participant, Prose } from '../../notation/Notation.tsx';
import { Capped, useCapped } from '../../parts/Capped.tsx';
import { Copy } from '../../parts/Copy.tsx';
import { NoResult } from '../../parts/Outcome.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { aboutDocument, isModel, projecting, source, withoutData } from '../../state/analysis.ts';
import { isExercise } from '../../state/page.ts';
import { rulesOfProjection, rulesWith } from '../../state/switches.ts';
import { ShowMe } from '../typing/Refusals.tsx';
import { Lookalikes } from './Lookalikes.tsx';
import { Waive } from './Waive.tsx';

/** Switches on no more than the session needs to have the protocol as its type. */
async function insert({ document, inserted }: Implementable) {
  const asked = source.value;
  if (!asked) return;
  if (isModel.value) return replaceByNative(inserted);
  const answer = await threads.typing.ask<'check'>({
    command: 'check',
    ...aboutDocument(document, asked),
  });
  if (source.value !== asked) return;
  const enough = Object.keys(rulesOfProjection) as (keyof Rules)[];
  const least = answer.verdict === 'untyped' ? answer.typedWith?.switches[0] : undefined;
  replaceByNative(inserted, answer.verdict === 'typed' ? {} : rulesWith(least ?? enough));
}

function RoleRow({ participant, process, why }: Role) {
  return (
    <div>
      <dt>
        <Participant name={participant} /> {why && <span class="tag">optional</span>}
      </dt>
      <dd>
        <Notation text={process.trimEnd()} block />
        {why && (
          <p class="aside">
            <Prose text={why} />
          </p>
        )}
      </dd>
    </div>
  );
}

function Roles({ found }: { found: Implementable }) {
  const [roles, more] = useCapped(found.roles, 24);
  return (
    <section>
      <div class="heading">
        <h2>The process of each role</h2>
        <Copy class="quiet" text={found.document} />
        {!isExercise.value && (
          <button onClick={() => void insert(found)}>Insert the session</button>
        )}
      </div>
      <Scroller label="The process of each role" class="projection">
        <dl class="terms">{roles.map(RoleRow)}</dl>
        {more}
      </Scroller>
    </section>
  );
}

const Places = ({ spans }: { spans: Mark[] }) => (
  <div class="aside">
    <Capped items={spans} first={6}>
      {(mark) => (
        <div class="marked">
          <Place span={mark} />: <Prose text={mark.note} />
        </div>
      )}
    </Capped>
  </div>
);

function Forgotten({ found }: { found: LeftWaiting | LockedProjection }) {
  return (
    <section>
      <div class="heading">
        <h2>Who is left waiting</h2>
        <ShowMe grounds={found} />
      </div>
      <p>
        <Prose text={[found.message, ...found.details].join(' ')} />
      </p>
      <Places spans={found.spans} />
      <Waive />
    </section>
  );
}

function Obstacle({ found }: { found: NotImplementable }) {
  const { message, details, participant, runs, trace, spans } = found;
  const alone = { trace, moment: trace.length, message: 'The run that leads there.' };
  return (
    <section>
      <h2>Why no processes implement it</h2>
      <p>
        <Prose text={message} />
      </p>
      {(runs ?? trace.length > 0) && (
        <Lookalikes runs={runs ?? [alone]} participant={participant} />
      )}
      <p>
        {runs && (
          <>
            At the dotted line, <Participant name={participant} /> cannot tell the two runs
            apart.{' '}
          </>
        )}
        <Prose text={details.join(' ')} />
      </p>
      <Places spans={spans} />
    </section>
  );
}

export function Protocol() {
  if (withoutData.value) return <Waive meanwhile="Steps and runs already leave them out." />;
  const found = resultOf(projecting.answer.value);
  if (!found) return <NoResult answer={projecting.answer.value} />;
  if (found.verdict === 'left-waiting' || found.verdict === 'locked')
    return <Forgotten found={found} />;
  return found.verdict === 'implementable' ? <Roles found={found} /> : <Obstacle found={found} />;
}
