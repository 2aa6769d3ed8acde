import type { ComponentChildren } from 'preact';
import type { Evidence, PropertiesResult, Span } from '../../core/api.ts';
import { resultOf } from '../../core/query.ts';
import { threads } from '../../core/threads.ts';
import { Place } from '../../editor/Problems.tsx';
import { Participant, Prose } from '../../notation/Notation.tsx';
import { Capped } from '../../parts/Capped.tsx';
import { limitOf, NoResult, NoSession, TryMore } from '../../parts/Outcome.tsx';
import { Table } from '../../parts/Table.tsx';
import { count, namesOf, plural } from '../../parts/words.ts';
import { properties } from '../../state/advice.ts';
import { hasSession, outline } from '../../state/analysis.ts';
import { text } from '../../state/page.ts';
import { gravestFirst, kindOf } from '../../state/race-kinds.ts';
import { needsWaiver, Waive } from '../protocol/Waive.tsx';
import { Verified } from '../model/Model.tsx';
import { alike, type Alike } from './alike.ts';
import { RaceAccount, Witness } from './RaceAccount.tsx';

interface PropertyProps {
  title: string;
  /** Null if it is unknown. */
  holds: boolean | null;
  yes: string;
  no: string;
  /** Whether its failing is no fault, as with a server that never ends. */
  harmless?: boolean;
  run?: Evidence;
  children?: ComponentChildren;
}

function Property({ title, holds, yes, no, harmless, run, children }: PropertyProps) {
  const tone = holds === null ? 'unsettled' : holds ? 'good' : harmless ? '' : 'bad';
  return (
    <div role="group" aria-label={title}>
      <h3>{title}</h3>
      <div>
        <p class={`answer ${tone}`}>
          <Prose text={holds === null ? 'Unknown.' : holds ? yes : no} />
        </p>
        {run && <Witness run={run} />}
        {children}
      </div>
    </div>
  );
}

function Bounds({ result: { bounds, evidence } }: { result: PropertiesResult }) {
  const most = bounds?.reduce(
    (n, { most }) => Math.max(n, most === 'unbounded' ? Infinity : most),
    0,
  );
  return (
    <Property
      title="Channels"
      holds={most === undefined ? null : most < Infinity}
      yes={most ? `None holds more than ${count(most)} at a time.` : 'None is ever used.'}
      no="A channel can grow without bound."
      harmless
    >
      <Capped items={evidence.unbounded} first={4}>
        {(run) => <Witness run={run} />}
      </Capped>
      {bounds && bounds.length > 0 && (
        <Table label="Bounds" head={['Channel', 'Holds at most']} rows={bounds}>
          {({ from, to, most }) => (
            <>
              <th scope="row">
                <Participant name={from} /> → <Participant name={to} />
              </th>
              <td>{most === 'unbounded' ? 'no bound' : count(most)}</td>
            </>
          )}
        </Table>
      )}
    </Property>
  );
}

/** The places of a projection are not in the editor's text. */
const At = ({ span }: { span: Span | undefined }) =>
  span && outline.value?.hasNetwork ? (
    <>
      , at <Place span={span} />
    </>
  ) : null;

function Unused({ unused }: Pick<PropertiesResult, 'unused'>) {
  return (
    <Property
      title="Branches"
      holds={unused && unused.length === 0}
      yes="Each is taken in some run."
      no={`No run takes ${unused?.length === 1 ? 'this one' : 'these'}.`}
      harmless
    >
      <Capped items={outline.value?.hasNetwork ? (unused ?? []) : []} first={8}>
        {(span) => (
          <p>
            <code>{text.value.slice(span.from, span.to)}</code>
            <At span={span} />
          </p>
        )}
      </Capped>
    </Property>
  );
}

function RaceRow({ races }: { races: Alike }) {
  const [race] = races;
  return (
    <div>
      <h3 class={`kind ${kindOf(race)}`}>{kindOf(race)}</h3>
      <div>
        <p class="answer">
          {races.length > 1 ? plural(races.length, 'input') : 'An input'} of{' '}
          <Participant name={race.participant} />
          <At span={race.spans[0]} />
        </p>
        <RaceAccount races={races} />
      </div>
    </div>
  );
}

export function Properties() {
  if (needsWaiver.value) return <Waive meanwhile="Until then there are no properties to list." />;
  if (!hasSession.value) return <NoSession needs="Properties" />;
  const result = resultOf(properties.answer.value);
  if (!result) return <NoResult answer={properties.answer.value} thread={threads.advising} />;
  const { locked, evidence, races, limit } = result;
  return (
    <>
      <Verified />
      {limit && (
        <div class="problem warning">
          <p>Some answers are unknown. {limitOf(limit)}</p>
          <TryMore />
        </div>
      )}
      <section>
        <h2>
          Races <span class="aside">inputs that listen to several senders</span>
        </h2>
        {races.length === 0 && <p>There is none.</p>}
        <div class="properties">
          <Capped items={alike(gravestFirst(races))} first={3}>
            {(group) => <RaceRow races={group} />}
          </Capped>
        </div>
      </section>
      <section>
        <h2>
          Over all runs <span class="aside">whether or not there is a type</span>
        </h2>
        <div class="properties">
          <Property
            title="Locks"
            holds={locked && locked.length === 0}
            yes="Nobody can be locked."
            no={`${namesOf(locked ?? [], 12)} can be locked.`}
          >
            <Capped items={Object.entries(evidence.locked)} first={3}>
              {([participant, run]) => <Witness run={run} locked={[participant]} />}
            </Capped>
          </Property>
          <Property
            title="Deadlock"
            holds={result.deadlockFree}
            yes="No run stops before its end."
            no="A run can stop before its end."
            run={evidence.deadlock}
          />
          <Property
            title="Orphans"
            holds={result.orphanFree}
            yes="Every message can still be read."
            no="A message can be left unread."
            run={evidence.orphan}
          />
          <Property
            title="Termination"
            holds={result.terminates}
            yes="No run goes on for ever."
            no="A run can go on for ever."
            harmless
            run={evidence.endless}
          />
          <Unused unused={result.unused} />
          <Bounds result={result} />
        </div>
      </section>
    </>
  );
}
