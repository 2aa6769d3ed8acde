import type { ComponentChildren } from 'preact';
import { Prose } from '../../notation/Notation.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { findExample } from '../../state/examples.ts';
import { openExample } from '../../keeping/documents.ts';

/** Mathematics in which `_x` is a subscript. */
function Formula({ text }: { text: string }) {
  return (
    <span class="formula">
      {text.split(/_(\w)/).map((part, i) => (i % 2 ? <sub>{part}</sub> : part))}
    </span>
  );
}

function Rule({
  name,
  premises,
  conclusion,
}: {
  name: string;
  premises: string[];
  conclusion: string;
}) {
  return (
    <div class="proof">
      <div class="premises">
        {premises.map((text) => (
          <Formula text={text} />
        ))}
      </div>
      <div class="bar">
        <span class="rule">[{name}]</span>
      </div>
      <div class="judgement">
        <Formula text={conclusion} />
      </div>
    </div>
  );
}

export function Term({
  name,
  shownBy,
  children,
}: {
  name: string;
  shownBy?: string;
  children: string;
}) {
  const example = findExample(shownBy ?? '');
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <Prose text={children} />{' '}
        {example && (
          <button
            class="link"
            aria-label={`Example of ${name}`}
            onClick={() => openExample(example, { view: 'typing' })}
          >
            Example
          </button>
        )}
      </dd>
    </div>
  );
}

export const Terms = ({ children }: { children: ComponentChildren }) => (
  <dl class="terms">{children}</dl>
);

export function Rules() {
  return (
    <>
      <p>
        Sending never waits: the message joins the channel from its sender to its receiver. A branch
        of an input is <i>live</i> when its message is first in its channel, and <i>dead</i>{' '}
        otherwise. A type that is bounded types a session if these rules, applied for ever if need
        be, never get stuck.
      </p>
      <Scroller label="The typing rules" class="rules">
        <Rule name="End" premises={[]} conclusion="End ⊢ p⟦0⟧ ∥ ∅" />
        <Rule
          name="Out"
          premises={[
            'G_i ⊢ p⟦P_i⟧ ∥ N ∥ M·⟨p, ℓ_i, q_i⟩',
            'Players(G_i) ∖ {p} = Players(N)\u2003∀i ∈ I',
          ]}
          conclusion="p!{q_i.ℓ_i; G_i}_I ⊢ p⟦⊕_I q_i!ℓ_i; P_i⟧ ∥ N ∥ M"
        />
        <Rule
          name="In"
          premises={[
            'G_j ⊢ p⟦P_j⟧ ∥ N ∥ M_j',
            'G_j inactive for 𝕄\u2003∀j ∈ J',
            'Players(G_i) ∖ {p} = Players(N)\u2003∀i ∈ I',
          ]}
          conclusion="p?{q_i.ℓ_i; G_i}_I ⊢ p⟦Σ_H q_h?ℓ_h; P_h⟧ ∥ N ∥ M"
        />
      </Scroller>
      <p>
        Here J is the set of live branches, which must not be empty, and <Formula text="M_j" /> is M
        after branch j has read. The <i>watched</i> messages 𝕄 are those that a dead branch waits
        for, in the type or in the process, from a sender that has no live branch. A refusal names
        one of these premises:
      </p>
      <Terms>
        <Term name="bounded" shownBy="unbounded">
          From every point of the type, each of its players acts within a fixed number of steps,
          whichever path is taken.
        </Term>
        <Term name="end" shownBy="early-end">
          Where the type ends, nobody has anything left to do and no message remains.
        </Term>
        <Term name="shape">
          The type’s next player is about to send if the type sends, and to read if it reads.
        </Term>
        <Term name="branches" shownBy="output-brought-forward">
          Type and process offer the same outputs, or have the same live inputs, of which there is
          at least one.
        </Term>
        <Term name="players" shownBy="missing-player">
          Apart from the one who moves, each branch has just the unfinished participants as its
          players.
        </Term>
        <Term name="inactive" shownBy="awakened-branch">
          No watched message is sent anywhere in a live branch.
        </Term>
      </Terms>
      <p>
        A session is <i>lock-free</i> if, whatever has happened so far, each unfinished participant
        can still get to act. Typed sessions are. Typing is undecidable, so a search that runs out
        of time or memory answers “unknown”.
      </p>
      <p>The stepper names the rule behind each transition:</p>
      <Terms>
        <Term name="Send, Rcv">
          A process puts a message last in its channel, or takes the first one out.
        </Term>
        <Term name="Top-Out, Top-In">The type does the communication that it starts with.</Term>
        <Term name="Inside-Out" shownBy="independent-outputs">
          Another player moves ahead of an output. Each branch of the output must allow the move.
        </Term>
        <Term name="Inside-In" shownBy="inside-in-consumes">
          Another player moves ahead of an input. Each live branch must allow the move, and no dead
          one may wake.
        </Term>
      </Terms>
    </>
  );
}

export function Departures() {
  return (
    <>
      <p>
        In five places we do not follow the printed text. The What if view lets you try Inside-In as
        printed.
      </p>
      <Terms>
        <Term name="Inside-In, premise" shownBy="inside-in-consumes">
          A live branch makes its move after its own message has been taken off the queue. Left
          there, the message can block a move that the session has, and Subject Reduction fails.
        </Term>
        <Term name="Inside-In, condition" shownBy="inside-in-behind-head">
          We bar only a move that changes which branches are live. The paper also bars a dead
          branch’s message that joins a channel behind another, and Subject Reduction fails again.
        </Term>
        <Term name="Top-In" shownBy="top-in-player">
          Its label starts with the reader, as all other labels do. The figure starts it with the
          sender.
        </Term>
        <Term name="Depth" shownBy="last-player-depth">
          The last communication of a finite path counts too. Otherwise even a type with one
          communication would be unbounded.
        </Term>
        <Term name="Boundedness" shownBy="boundedness-lost">
          A step can make a bounded type unbounded, if that type does not type the session. So we
          test it again after each step.
        </Term>
      </Terms>
    </>
  );
}
