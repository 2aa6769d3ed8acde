// The two statements of the verdict, from the core's answers.
import type { Response, Untypable } from '../core/api.ts';
import { complaintOf } from '../parts/Outcome.tsx';
import { namesOf } from '../parts/words.ts';

export interface Statement {
  tone: 'yes' | 'no' | 'partly' | 'unknown' | 'pending';
  claim: string;
  because?: string;
}

const nameOf = (typeName: string, otherwise: string) => (typeName ? `\`${typeName}\`` : otherwise);

function causeOf({ reason, participant, locked, typedUnderStable }: Untypable): string {
  if (typedUnderStable) return 'Not by the paper’s rules. With stable races it has one.';
  const who = nameOf(participant ?? '', 'A participant');
  return {
    locked: `${locked ? namesOf(locked, 6) : who} can be left waiting for ever.`,
    orphan: 'A message can be left unread.',
    race: 'Every reader at a race has a branch that can still wake.',
    starvation: `${who} can be passed over for ever.`,
  }[reason];
}

/** `other` is the search for another type, which follows when the given one does not fit. */
export function typingStatement(
  check: Response<'check'> | undefined,
  other: Response<'infer'> | undefined,
): Statement {
  if (!check) return { tone: 'pending', claim: 'Checking the typing…' };
  if (check.verdict === 'unknown' || check.verdict === 'error')
    return { tone: 'unknown', claim: 'Typing is unknown.', because: complaintOf(check) };
  if (check.verdict === 'typed') {
    const because = check.given ? 'The given type fits.' : 'The type was inferred.';
    return { tone: 'yes', claim: `Typed by ${nameOf(check.typeName, 'its type')}.`, because };
  }
  if (!check.given) return { tone: 'no', claim: 'No type exists.', because: causeOf(check) };

  const misfit = `${nameOf(check.typeName, 'The type')} does not fit`;
  const premises = [...new Set(check.failures.map(({ premise }) => `“${premise}”`))];
  const because = `It fails the ${premises.length > 1 ? 'premises' : 'premise'} ${premises.join(', ')}.`;
  if (!other) return { tone: 'no', claim: `${misfit}.`, because: 'Looking for another type…' };
  if (other.verdict === 'typed')
    return { tone: 'partly', claim: `${misfit}, but another type does.`, because };
  if (other.verdict === 'untyped')
    return { tone: 'no', claim: `${misfit}, and no type exists.`, because: causeOf(other) };
  return {
    tone: 'no',
    claim: `${misfit}; whether another does is unknown.`,
    because: complaintOf(other),
  };
}

export function lockStatement(answer: Response<'verify'> | undefined): Statement {
  if (!answer) return { tone: 'pending', claim: 'Checking lock-freedom…' };
  if (answer.verdict === 'lock-free')
    return { tone: 'yes', claim: 'Lock-free.', because: 'Nobody is ever stuck for good.' };
  if (answer.verdict === 'orphans') {
    const because = `After some run, nobody ever reads \`${answer.orphan}\`.`;
    return { tone: 'partly', claim: 'Lock-free, but a message stays unread.', because };
  }
  if (answer.verdict !== 'locked')
    return { tone: 'unknown', claim: 'Lock-freedom is unknown.', because: complaintOf(answer) };
  const because = `A run leaves ${namesOf(answer.locked, 6)} stuck for good.`;
  return { tone: 'no', claim: 'Not lock-free.', because };
}
