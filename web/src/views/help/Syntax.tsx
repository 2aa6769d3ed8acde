import { Table } from '../../parts/Table.tsx';

const forms: [string, string][] = [
  ['q!l; P', 'Send the label l to q, then behave as P.'],
  ['q?l; P', 'Read l from q. A final 0, for finished, may be left out.'],
  ['q!a; P (+) r!b; Q', 'Choose an output.'],
  ['q?a; P + r?b; Q', 'Take an input that is ready. Several senders make a race.'],
  ['q!l; (q?a + q?b)', 'A choice after a communication needs parentheses.'],
  ['P = q!l; P', 'An equation. Recursion is by name, and the order is free.'],
  ['p[P] || q[Q]', 'A network of participants and their processes.'],
  ['… || <p,l,q>.<p,m,q>', 'A queue: sender, label, receiver. The oldest comes first.'],
  ['p!q.l; q?p.l; End', 'A global type: p sends l to q, and q reads l from p.'],
  ['p!{q.a; G1, r.b; G2}', 'A choice of outputs in a type. With ? it is one of inputs.'],
  ['G |- p[P] || q[Q]', 'Check the type G. Without a type, one is inferred.'],
  ['ok(Int)   // note', 'A label with a payload, and a comment.'],
];

export function Forms({ label, rows }: { label: string; rows: [string, string][] }) {
  return (
    <Table label={label} class="syntax" head={['Write', 'To say']} rows={rows}>
      {([form, meaning]) => (
        <>
          <td>
            <code>{form}</code>
          </td>
          <td>{meaning}</td>
        </>
      )}
    </Table>
  );
}

export function Syntax() {
  return (
    <section>
      <h2>Syntax</h2>
      <Forms label="Syntax" rows={forms} />
      <p>
        You can also paste straight from the paper’s PDF, with its ⊕, ∥, ⊢, ⟦ ⟧ and ℓ′, or from its
        LaTeX source, or paste a file of Scribble, nuScr, KMC or mpstk.
      </p>
    </section>
  );
}
