import { threads, type CoreThread } from '../core/threads.ts';
import { Prose } from '../notation/Notation.tsx';
import { complaintOf, TryMore } from '../parts/Outcome.tsx';
import { plural } from '../parts/words.ts';
import { fitsWith, typableWith } from '../state/advice.ts';
import {
  alternative,
  checking,
  diagnostics,
  isModel,
  isProcess,
  isProtocol,
  lockSettlesTyping,
  misfit,
  outline,
  projecting,
  ranOut,
  reading,
  verifying,
} from '../state/analysis.ts';
import {
  aboutThePaper,
  concealed,
  locked,
  ownLines,
  protocol,
  revealed,
  rules,
  text,
  view,
} from '../state/page.ts';
import { switchedOn } from '../state/switches.ts';
import {
  lockStatement,
  modelStatement,
  noTypeStatement,
  protocolNote,
  protocolStatement,
  typingStatement,
  weakerStatement,
  type Statement,
} from './statements.ts';

const signs: Record<Statement['tone'], string> = {
  yes: 'M6 12.5l4 4 8-9',
  beyond: 'M6 12.5l4 4 8-9',
  no: 'M7.5 7.5l9 9m0-9l-9 9',
  partly: 'M12 6v7.5m0 4v.1',
  unknown: 'M8.700 9.300a3.300 3.300 0 1 1 4.800 3c-1 .5-1.500 1-1.500 1.900m0 3.500v.1',
  pending: '',
  calm: 'M8 12h8',
};

export function Line({ tone, claim, because, progress }: Statement) {
  return (
    <div class={`statement ${tone}`}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <circle cx="12" cy="12" r="11" />
        <path d={signs[tone]} />
      </svg>
      <p>
        <strong>
          <Prose text={claim} />
        </strong>{' '}
        {because && (
          <span class="because">
            <Prose text={because} />
          </span>
        )}
        {progress && (
          <span class="because progress" aria-hidden="true">
            {progress}
          </span>
        )}
      </p>
    </div>
  );
}

export const watched = (statement: Statement, thread: CoreThread): Statement =>
  statement.tone === 'pending' ? { ...statement, progress: thread.progress.value } : statement;

function statements(): Statement[] {
  const read = reading.answer.value;
  if (read?.verdict === 'error' && read.status === 2) {
    if (text.value.trim() === '')
      return [
        { tone: 'unknown', claim: 'No session yet.', because: 'Type one, or open an example.' },
      ];
    const errors = diagnostics.value.filter(({ severity }) => severity === 'error');
    if (locked.value && !ownLines.value && errors.every(({ code }) => code === 'undefined-name'))
      return [{ tone: 'unknown', claim: 'No answer yet.', because: 'Write it in the editor.' }];
    const because = `${errors.length > 1 ? 'The first' : 'It'} is on line ${errors[0]?.line}.`;
    return [{ tone: 'no', claim: `The text has ${plural(errors.length, 'error')}.`, because }];
  }
  if (read?.verdict) return [{ tone: 'unknown', claim: 'No verdict.', because: complaintOf(read) }];
  if (isProcess.value) {
    const because = 'Compare it with another, or add a network to get a verdict.';
    return [{ tone: 'calm', claim: 'A process alone.', because }];
  }
  if (isProtocol.value)
    return [watched(protocolStatement(projecting.answer.value), threads.typing)];
  if (outline.value?.hasNetwork === false) {
    if (concealed.value) {
      const questions = aboutThePaper.value
        ? ['Is this type bounded, and what are its depths?']
        : ['Is this protocol implementable?', ...(isModel.value ? [] : ['Is it bounded?'])];
      return questions.map((claim) => ({ tone: 'unknown', claim }));
    }
    const because = 'It has depths and transitions. Add a network to get a verdict.';
    return [{ tone: 'unknown', claim: 'A type alone.', because }];
  }
  if (concealed.value) {
    const questions = [
      ...(isModel.value ? [] : ['Is it typed?']),
      outline.value?.hasAssertions
        ? 'Is it lock-free, and do its assertions hold?'
        : 'Is it lock-free?',
    ];
    return questions.map((claim) => ({ tone: 'unknown', claim }));
  }
  if (!read) return [typingStatement(undefined, undefined), lockStatement(undefined)];
  const verified = watched(
    lockStatement(verifying.answer.value, outline.value?.hasMarks),
    threads.verifying,
  );
  if (isModel.value) return [verified, modelStatement];
  if (lockSettlesTyping.value) return [noTypeStatement, verified];
  // Where a given type fails, the verdict is about that type.
  const lifting = aboutThePaper.value
    ? undefined
    : (misfit.value ? fitsWith : typableWith).value?.[0];
  return [
    lifting
      ? weakerStatement(lifting, misfit.value !== undefined)
      : watched(typingStatement(checking.answer.value, alternative.answer.value), threads.typing),
    verified,
  ];
}

function reveal() {
  revealed.value = true;
  // The depths of a type alone are under Typing.
  if (!outline.value?.hasNetwork && !isProcess.value) view.value = 'typing';
}

export function Verdict() {
  const extensions = new Intl.ListFormat('en-GB').format(switchedOn(rules.value));
  const projected = projecting.answer.value;
  const note = projected && !protocol.value && protocolNote(projected);
  const marked =
    (outline.value?.hasMarks === true && !isModel.value) ||
    (projected?.verdict === 'implementable' && projected.optional.length > 0);
  return (
    <section class="verdict" aria-label="Verdict">
      <div class="statements" role="status">
        {statements().map(Line)}
      </div>
      {note && <p class="subject">{note}</p>}
      {extensions !== '' && (
        <p class="extensions">Switched on, beyond the paper’s rules: {extensions}.</p>
      )}
      {marked && (
        <p class="extensions">
          Optional inputs, marked <code>??</code>, go beyond the paper.
        </p>
      )}
      {ranOut.value && (
        <div class="retry">
          <TryMore />
        </div>
      )}
      {concealed.value && outline.value && (
        <button class="primary" onClick={reveal}>
          Reveal the verdicts
        </button>
      )}
    </section>
  );
}
