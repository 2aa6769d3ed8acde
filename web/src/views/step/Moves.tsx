import type { Communication, StepResult } from '../../core/api.ts';
import { resultOf } from '../../core/query.ts';
import { Notation, Prose } from '../../notation/Notation.tsx';
import { Capped } from '../../parts/Capped.tsx';
import { complaintOf } from '../../parts/Outcome.tsx';
import { Table } from '../../parts/Table.tsx';
import { typedSubject } from '../../state/analysis.ts';
import { movesOf, position, take, typeSide } from './position.ts';

function MoveButton({ move, place }: { move: Communication; place: number }) {
  const key = place < 9 ? String(place + 1) : undefined;
  const press = () => take((moves) => moves.find((enabled) => enabled === move));
  return (
    <button class="move" aria-label={move} aria-keyshortcuts={key} onClick={press}>
      {key && <span class="key" data-key={key} />}
      <Notation text={move} />
    </button>
  );
}

/** Crashes and losses. Their numbers go on from those of the ordinary moves. */
function Failures() {
  const state = position.value;
  if (!state?.failures?.length) return null;
  const before = movesOf(state).length;
  return (
    <div class="move-buttons failures" role="group" aria-label="Failures">
      <span class="aside">Or a failure:</span>
      <Capped items={state.failures} first={8}>
        {(move, place) => <MoveButton move={move} place={before + place} />}
      </Capped>
    </div>
  );
}

export function MoveButtons() {
  const moves = position.value ? movesOf(position.value) : [];
  return (
    <>
      <div class="move-buttons" role="group" aria-label="Enabled communications">
        <Capped items={moves} first={12}>
          {(move, place) => <MoveButton move={move} place={place} />}
        </Capped>
      </div>
      <Failures />
    </>
  );
}

function TypeNote() {
  const answer = typeSide.value;
  const note = answer?.verdict
    ? `The type was not followed. ${complaintOf(answer)}`
    : answer?.typeNote;
  return note ? (
    <p class="aside">
      <Prose text={note} />
    </p>
  ) : null;
}

/** What the session can do, beside what its type can, with the rule for each. */
export function MoveTable({ state }: { state: StepResult }) {
  const typed = resultOf(typeSide.value);
  const own = movesOf(state);
  const ofType = new Set(typed?.type);
  const rows = [...new Set([...own, ...ofType])];
  const beside = state.session !== null && typedSubject.value !== null;
  const rules = state.session ? state.rules.session : state.rules.type;

  function typeCell(move: Communication, named: boolean) {
    if (!typed?.type)
      return typeSide.value ? <span class="aside">—</span> : <span class="working">…</span>;
    if (!ofType.has(move)) return <b class="bad">cannot</b>;
    return (
      <>
        {named ? <span class="good">yes</span> : <Notation text={move} />}{' '}
        <span class="rule">[{typed.rules.type[move]}]</span>
      </>
    );
  }

  const head = [
    `The ${state.session ? 'session' : 'type'} can`,
    ...(beside ? ['Its type can'] : []),
  ];
  return (
    <>
      {rows.length > 0 && (
        <Table label="Enabled communications" class="moves" head={head} rows={rows}>
          {(move, place) => (
            <>
              <td>
                {place < own.length ? (
                  <>
                    <MoveButton move={move} place={place} />{' '}
                    <span class="rule">[{rules[move]}]</span>
                  </>
                ) : (
                  <b class="bad">cannot</b>
                )}
              </td>
              {beside && <td>{typeCell(move, place < own.length)}</td>}
            </>
          )}
        </Table>
      )}
      <Failures />
      {beside && <TypeNote />}
    </>
  );
}
