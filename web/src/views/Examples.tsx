import { signal } from '@preact/signals';
import { checkClaims, type Claim, type Respond } from '../../examples/claims.ts';
import { threads } from '../core/threads.ts';
import { openExample } from '../keeping/documents.ts';
import { Prose } from '../notation/Notation.tsx';
import { Table } from '../parts/Table.tsx';
import { plural } from '../parts/words.ts';
import { budgets } from '../state/analysis.ts';
import { examples, groups, type Example } from '../state/examples.ts';

const checked = signal<ReadonlyMap<Example, Claim[]> | null>(null);

const respond: Respond = (request) => threads.views.ask({ ...budgets[0], ...request });

async function checkAll() {
  if (checked.value && checked.value.size < examples.length) return;
  checked.value = new Map();
  for (const example of examples) {
    const claims = await checkClaims(example, example.text, respond);
    checked.value = new Map(checked.value).set(example, claims);
  }
}

function Title({ example }: { example: Example }) {
  return (
    <>
      <button class="link title" onClick={() => openExample(example, { view: 'overview' })}>
        {example.title}
      </button>{' '}
      {example.paper && <span class="aside section">{example.paper.section}</span>}
    </>
  );
}

function Catalogue({ members }: { members: Example[] }) {
  return (
    <ul class="catalogue">
      {members.map((example) => (
        <li>
          <Title example={example} />
          <p>
            <Prose text={example.notice} />
          </p>
        </li>
      ))}
    </ul>
  );
}

function Claims({ title, members }: { title: string; members: Example[] }) {
  const ofPaper = members.every(({ group }) => group === 'paper');
  const head = ['Example', ofPaper ? 'The paper claims' : 'Expected', 'Computed', 'Agree?'];
  return (
    <Table label={title} class="claims" head={head} rows={members}>
      {(example) => {
        const claims = checked.value?.get(example);
        const lines = (side: 'claimed' | 'computed') =>
          claims?.map((claim) => (
            <div>
              <Prose text={claim[side]} />
            </div>
          ));
        const agrees = claims?.every((claim) => claim.agrees);
        return (
          <>
            <th scope="row">
              <Title example={example} />
            </th>
            <td>
              {ofPaper && example.paper ? <Prose text={example.paper.claim} /> : lines('claimed')}
            </td>
            <td>{lines('computed') ?? '…'}</td>
            <td>{claims && (agrees ? <b class="good">yes</b> : <b class="bad">no</b>)}</td>
          </>
        );
      }}
    </Table>
  );
}

function summary(): string {
  if (!checked.value) return 'Puts each claim beside the result computed here.';
  if (checked.value.size < examples.length) return 'Checking…';
  const claims = [...checked.value.values()].flat();
  const differing = claims.filter(({ agrees }) => !agrees).length;
  const all = `${plural(claims.length, 'claim')} about ${plural(examples.length, 'example')}`;
  return differing === 0 ? `All ${all} agree.` : `Of ${all}, ${differing} do not agree.`;
}

export function Examples() {
  return (
    <>
      <div class="row lead">
        <button class="primary" onClick={() => void checkAll()}>
          Check all
        </button>
        <span role="status">{summary()}</span>
        <span class="spacer" />
        {checked.value?.size === examples.length && (
          <button onClick={() => (checked.value = null)}>Back to the list</button>
        )}
      </div>
      {groups.map(({ title, members }) => (
        <section>
          <h2>{title}</h2>
          {checked.value ? (
            <Claims title={title} members={members} />
          ) : (
            <Catalogue members={members} />
          )}
        </section>
      ))}
    </>
  );
}
