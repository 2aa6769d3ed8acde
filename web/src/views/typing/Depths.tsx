import { threads } from '../../core/threads.ts';
import { query, resultOf } from '../../core/query.ts';
import { Notation, Participant, Prose } from '../../notation/Notation.tsx';
import { useCapped } from '../../parts/Capped.tsx';
import { NoResult } from '../../parts/Outcome.tsx';
import { Table } from '../../parts/Table.tsx';
import { isProtocol, participants, shownSource, typedSubject } from '../../state/analysis.ts';

const depths = query<'depth'>(threads.views, () => {
  const typed = isProtocol.value ? shownSource.value : typedSubject.value;
  return typed && { command: 'depth', ...typed };
});

export function Depths() {
  const [players, more] = useCapped(participants.value, 16);
  const result = resultOf(depths.answer.value);
  if (!result) return <NoResult answer={depths.answer.value} />;
  return (
    <>
      <p>
        A player’s depth is the latest step at which it first acts, over all paths of the type.{' '}
        <Prose text={result.message} />
      </p>
      <Table
        label="Depths"
        class="figures"
        head={['Type', ...players.map((name) => <Participant name={name} />)]}
        rows={Object.entries(result.depths)}
      >
        {([name, row]) => (
          <>
            <th scope="row">{name ? <Notation text={name} /> : 'the type'}</th>
            {players.map((player) => {
              const depth = Object.hasOwn(row, player) ? row[player] : 0;
              return <td>{depth === 'infinite' ? <b class="bad">∞</b> : depth}</td>;
            })}
          </>
        )}
      </Table>
      {more}
    </>
  );
}
