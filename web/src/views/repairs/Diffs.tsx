import type { Hunk, Repair } from '../../core/api.ts';
import { applyEdits } from '../../editor/Editor.tsx';
import { Prose } from '../../notation/Notation.tsx';
import { complaintOf } from '../../parts/Outcome.tsx';
import { Scroller } from '../../parts/Scroller.tsx';
import { repairing, repairs } from '../../state/repairs.ts';
import { piecesOf } from './pieces.ts';

function Diff({ line, before, after }: Hunk) {
  return (
    <span class="diff">
      <small>line {line}</small>
      <code>
        {piecesOf(before, after).map(({ kind, text }) =>
          kind === 'kept' ? text : kind === 'gone' ? <del>{text}</del> : <ins>{text}</ins>,
        )}
      </code>
    </span>
  );
}

const Offer = ({ title, note, hunks, edits }: Repair) => (
  <button
    class="repair"
    title="Make this edit. Ctrl+Z takes it back."
    onClick={() => applyEdits(edits)}
  >
    <span>
      <Prose text={`${title}.`} literal /> {note && <span class="drawback">{note}</span>}
    </span>
    {hunks.map(Diff)}
  </button>
);

export function Diffs() {
  const answer = repairing.answer.value;
  if (!answer) return <p class="aside">Looking for small edits that mend it…</p>;
  if (answer.verdict === 'repaired')
    return <Scroller label="Edits that mend it">{repairs.value.map(Offer)}</Scroller>;
  const stopped = answer.verdict === 'unknown' || answer.verdict === 'error';
  return (
    <p class="aside">
      No small edit was found that mends it. <Prose text={stopped ? complaintOf(answer) : ''} />
    </p>
  );
}
