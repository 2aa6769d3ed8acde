// The two statements of the verdict, from the core's answers.
import type { Asserted, LockFree, ProjectResult, Response, Rules, Untypable } from '../core/api.ts';
import { complaintOf } from '../parts/Outcome.tsx';
import { count, namesOf, plural } from '../parts/words.ts';
import { titlesOf } from '../state/switches.ts';

export interface Statement {
  tone: 'yes' | 'beyond' | 'no' | 'partly' | 'unknown' | 'pending' | 'calm';
  claim: string;
  because?: string;
  /** Of a search that takes a while. It changes each second, so it is not read out. */
  progress?: string;
}

const nameOf = (typeName: string, otherwise: string) => (typeName ? `\`${typeName}\`` : otherwise);

function causeOf({ reason, participant, locked }: Untypable): string {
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
  check: Exclude<Response<'check'>, { verdict: 'violated' }> | undefined,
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

/** Where the search for a type ran out, and the session has a lock. */
export const noTypeStatement: Statement = {
  tone: 'no',
  claim: 'No type exists.',
  because: 'A typed session is lock-free, and this one is not.',
};

/** Stands in for a refusal that these switches would lift. With `given`, for the given type. */
export function weakerStatement(chosen: (keyof Rules)[], given: boolean): Statement {
  return {
    tone: 'beyond',
    claim: `${given ? 'The type fits' : 'Typable'} with ${titlesOf(chosen)}.`,
    because: `The present rules ${given ? 'refuse it' : 'give it no type'}.`,
  };
}

export const modelStatement: Statement = {
  tone: 'calm',
  claim: 'A model.',
  because: 'The paper’s types do not cover it.',
};

function linesOf(assertions: Asserted[]): string {
  const lines = [...new Set(assertions.map(({ line }) => String(line)))];
  const shown = lines.length > 5 ? [...lines.slice(0, 4), 'others'] : lines;
  return `${lines.length > 1 ? 'lines' : 'line'} ${new Intl.ListFormat('en-GB').format(shown)}`;
}

/** "An assertion fails.", with the verb for one and for several. */
const tell = ({ length }: Asserted[], one: string, several: string) =>
  length === 1 ? `An assertion ${one}.` : `${count(length)} assertions ${several}.`;

function freeStatement(
  { cannotFinish = [] }: LockFree,
  held: Asserted[],
  marked: boolean,
): Statement {
  const noted = held.filter(({ note }) => note);
  const hold =
    held.length > 1 ? `its ${plural(held.length, 'assertion')} hold` : 'its assertion holds';
  const note = noted.length > 0 ? ` See the note on ${linesOf(noted)}.` : '';
  if (cannotFinish.length > 0) {
    const who = namesOf(
      cannotFinish.map(({ participant }) => participant),
      4,
    );
    const because = `Some run takes that chance away${held.length > 0 ? `, though ${hold}` : ''}.${note}`;
    return { tone: 'partly', claim: `Lock-free, but ${who} may never finish.`, because };
  }
  return {
    tone: note ? 'partly' : 'yes',
    claim: held.length > 0 ? `Lock-free, and ${hold}.` : 'Lock-free.',
    because: `Nobody is ever stuck for good${marked ? ', except at a marked input' : ''}.${note}`,
  };
}

/** What `verify` says: of the assertions and ranges if one fails or is open, else of locks. */
export function lockStatement(answer: Response<'verify'> | undefined, marked = false): Statement {
  if (!answer) return { tone: 'pending', claim: 'Checking lock-freedom…' };
  const { assertions = [] } = answer;
  const failing = assertions.filter(({ holds }) => holds === false);
  const open = assertions.filter(({ holds }) => holds === null);
  const alsoOpen = open.length > 0 ? ` ${tell(open, 'is open', 'are open')}` : '';
  if (answer.verdict === 'violated') {
    if (answer.assertion !== undefined)
      return {
        tone: 'no',
        claim: tell(failing, 'fails', 'fail'),
        because: `See ${linesOf(failing)}.${alsoOpen}`,
      };
    const alsoFailing = failing.length > 0 ? ` ${tell(failing, 'fails too', 'fail too')}` : '';
    return {
      tone: 'no',
      claim: 'A value leaves its range.',
      because: answer.message + alsoFailing + alsoOpen,
    };
  }
  if (answer.verdict === 'unknown' && open.length > 0)
    return {
      tone: 'unknown',
      claim: tell(open, 'is open', 'are open'),
      because: `${complaintOf(answer)} Lock-freedom may be open too.`,
    };
  if (answer.verdict === 'lock-free') return freeStatement(answer, assertions, marked);
  if (answer.verdict === 'orphans') {
    const because = `After some run, nobody ever reads \`${answer.orphan}\`.${alsoOpen}`;
    return { tone: 'partly', claim: 'Lock-free, but a message stays unread.', because };
  }
  if (answer.verdict !== 'locked')
    return { tone: 'unknown', claim: 'Lock-freedom is unknown.', because: complaintOf(answer) };
  const because = `A run leaves ${namesOf(answer.locked, 6)} stuck for good.${alsoOpen}`;
  return { tone: 'no', claim: 'Not lock-free.', because };
}

const inBrief: Record<Exclude<ProjectResult['verdict'], 'locked'>, string> = {
  implementable: 'it is implementable',
  'left-waiting': 'a role is left waiting',
  'not-implementable': 'it is not implementable',
};

/** Which protocol a verdict is about, if the core had to choose. */
export function protocolNote({ protocol, protocols = [], examined, status }: Response<'project'>) {
  if (!protocol || protocols.length < 2) return undefined;
  const about = `This is about “${protocol}”`;
  if (!examined) return `${about}, which no other protocol calls.`;
  if (status === 1) return `${about}, the first of the file’s protocols that fails.`;
  const others = examined.filter((name) => name !== protocol);
  return status === 0
    ? `${about}. Nothing fails in the ${others.length > 1 ? `${others.length} others` : 'other'} that no protocol calls.`
    : `${about}.`;
}

export function protocolStatement(answer: Response<'project'> | undefined): Statement {
  if (!answer) return { tone: 'pending', claim: 'Looking for processes…' };
  if (answer.verdict === 'implementable')
    return { tone: 'yes', claim: 'Implementable.', because: answer.message };
  if (answer.verdict === 'left-waiting') {
    const because = `After some run, ${namesOf(answer.waiting, 6)} can wait for ever.`;
    return { tone: 'no', claim: 'A role is left waiting.', because };
  }
  if (answer.verdict === 'locked') {
    const because = `With its crashes, a run leaves \`${answer.participant}\` stuck for good.`;
    return { tone: 'no', claim: 'Not lock-free.', because };
  }
  if (answer.verdict !== 'not-implementable') {
    const claim = 'Whether it is implementable is unknown.';
    const otherwise = answer.verdict === 'unknown' && answer.withoutData;
    const because = complaintOf(answer) + (otherwise ? ` Without them ${inBrief[otherwise]}.` : '');
    return { tone: 'unknown', claim, because };
  }
  const who = `\`${answer.participant}\``;
  const because = {
    uninformed: `${who} is not told which way the protocol went.`,
    race: `A race can make ${who} take the wrong branch.`,
    stuck: 'A run of the protocol cannot be completed.',
  }[answer.reason];
  return { tone: 'no', claim: 'Not implementable.', because };
}
