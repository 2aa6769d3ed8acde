import { Term, Terms } from './Rules.tsx';

export function Extensions() {
  return (
    <>
      <p>
        All of this is ours, and not the paper’s. The switches are off unless you turn them on, and
        a session without <code>??</code> then gets the paper’s verdict.
      </p>
      <Terms>
        <Term name="Optional inputs" shownBy="optional-audit">
          Write `q??l` for an input that may never come. While nothing has come for it, its reader
          is idle, which is not waiting. Mark all branches of a choice, or none. A message that is
          missing there by mistake is no longer reported.
        </Term>
        <Term name="Fair types" shownBy="fair-retry">
          A switch. The premise fair takes the place of bounded: a loop may keep somebody waiting,
          if from every point there is a way on to its next move.
        </Term>
        <Term name="Stable races" shownBy="load-balancer">
          A switch. The premise stable takes the place of inactive. It asks only that, as long as
          the reader does not move, the others cannot bring a watched message to the front of an
          empty channel.
        </Term>
        <Term name="No orphans" shownBy="orphan-in-loop">
          A switch. It adds a premise: no message may stay in its channel for ever while the session
          goes on.
        </Term>
        <Term name="Protocols" shownBy="protocol-optional-courier">
          A type with no network is a protocol, and gets a process for each role, or the reason why
          there is none. A role that can wait for ever fails it, unless you make that role optional.
          In a type, `p -&gt; q : l` is short for a send and its read.
        </Term>
        <Term name="Sets of queues" shownBy="two-for-one">
          When a loop leaves more messages than it found, no judgement repeats. One judgement then
          stands for a whole set of queues, and the set is checked to be closed under the rules.
        </Term>
      </Terms>
      <p>The editor names each input that listens to several senders:</p>
      <Terms>
        <Term name="Fake race" shownBy="fake-race">
          No two of the senders ever have a message ready at once.
        </Term>
        <Term name="Confluent race" shownBy="confluent-race">
          Both messages are read, and either order leads to the same place.
        </Term>
        <Term name="Decisive race" shownBy="decisive-race">
          Which message is read first decides what the reader does next.
        </Term>
        <Term name="Dangerous race" shownBy="dangerous-race">
          Before the input is read again, one side can lock somebody and the other cannot.
        </Term>
      </Terms>
    </>
  );
}
