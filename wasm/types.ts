// The requests and answers of Racetrack's API. The command line's --json prints the same answers.
// In every `message`, `detail` and `why`, text between backticks is notation.
import type { Commands, Common, Options, RunResult, Unknown } from './answers.ts';

export type * from './answers.ts';

/** `p!q.l` (p sends l to q) or `p?q.l` (p reads l from q). A label may carry a payload: `ok(Int,Bool)`. */
export type Communication = string;
export type Trace = Communication[];
export type Format = NonNullable<Options['from']>;
export type Target = Commands['convert']['takes']['to'];
export type Change = Commands['what-if']['takes']['change'];
export type Run = Pick<RunResult, 'seed' | 'trace' | 'outcome' | 'participant' | 'locked'>;

/** Bad input, or a bug of ours (code `internal`, status 4). */
export interface ErrorAnswer extends Common {
  verdict: 'error';
}

/** Any command may also end in an error or run out of budget. */
export type Answer<T> = (T & Common) | (Unknown & Common) | ErrorAnswer;

export type Command = keyof Commands;
export type Request<C extends Command = Command> = { command: C; text: string } & Options &
  Commands[C]['takes'];
export type Response<C extends Command = Command> = Answer<Commands[C]['gives']>;
