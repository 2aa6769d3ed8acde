import { Forms } from './Syntax.tsx';

const forms: [string, string][] = [
  ['q!a; P + q?b; Q', 'A mixed choice: send, or read what has come.'],
  ['q?a; P + timeout; Q', 'A timeout can be taken at any time. There is no clock.'],
  ['may crash p', 'p may stop for good. Others can then take the branch p?crash.'],
  ['may lose p -> q', 'Each message on this channel may be lost.'],
  ['Send(k in 0..2) = …', 'A call with a value outside the range is a violation.'],
  ['assert never p at X and q at X', 'In no state. With always, in every state.'],
  ['assert possibly count(p!q.a) > 1', 'In some state.'],
  ['assert finally queued(p -> q) == 0', 'At each end, and an end can always be reached.'],
  [
    'assert always possibly p finished',
    'From every state, some run without further failures gets there.',
  ],
];

export function Models() {
  return (
    <section>
      <h2>
        Models and assertions <span class="aside">beyond the paper</span>
      </h2>
      <p>
        A session with any of the first five is a model, which is verified and not typed. Any
        session may have assertions.
      </p>
      <Forms label="Models and assertions" rows={forms} />
    </section>
  );
}
