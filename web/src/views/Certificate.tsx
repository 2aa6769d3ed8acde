import { query, resultOf } from '../core/query.ts';
import { threads } from '../core/threads.ts';
import { Prose } from '../notation/Notation.tsx';
import { Copy } from '../parts/Copy.tsx';
import { downloadText } from '../parts/download.ts';
import { Listing } from '../parts/Listing.tsx';
import { NoResult, NoSession, TryMore } from '../parts/Outcome.tsx';
import { hasSession, isModel, subject } from '../state/analysis.ts';
import { NoTypes } from './model/Model.tsx';
import { needsWaiver, Waive } from './protocol/Waive.tsx';

/** Coq takes a file's name for a module's, so it cannot be the example's, which may have hyphens. */
const fileName = 'Certificate.v';

const certification = query<'certify'>(threads.views, () =>
  subject.value && hasSession.value && !isModel.value
    ? { command: 'certify', standalone: true, ...subject.value }
    : null,
);

export function Certificate() {
  if (isModel.value) return <NoTypes so="there is no proof for Coq" />;
  if (!hasSession.value) return <NoSession needs="Proofs" />;
  if (needsWaiver.value) return <Waive meanwhile="Until then there is no verdict to prove." />;
  const answer = certification.answer.value;
  const result = resultOf(answer);
  if (!result) return <NoResult answer={answer} thread={threads.views} />;
  const { message, missing, text } = result;
  const ownPart = text.slice(text.indexOf('(* THE SESSION'));
  return (
    <>
      <p>
        <Prose text={message} />
      </p>
      {missing.map((sentence) => (
        <div class="problem warning">
          <p>
            <Prose text={sentence} />
          </p>
          {!subject.value?.noOrphans && <TryMore />}
        </div>
      ))}
      {text && (
        <>
          <p class="aside">
            To check it, run <code>coqc {fileName}</code> with Coq 8.16. The file also holds our
            library, which is not shown here.
          </p>
          <div class="row">
            <span class="spacer" />
            <Copy text={text} />
            <button class="primary" onClick={() => downloadText(fileName, text)}>
              Download
            </button>
          </div>
          <Listing label="Coq text" text={ownPart} />
        </>
      )}
    </>
  );
}
