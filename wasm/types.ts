// The requests and answers of Racetrack's API. The command line's --json prints the same answers.

import type { formats } from './tables.ts';

/** `p!q.l` (p sends l to q) or `p?q.l` (p reads l from q). A label may carry a payload: `ok(Int,Bool)`. */
export type Communication = string;
export type Trace = Communication[];
export type Format = Extract<(typeof formats)[number], { reads: true }>['name'];
export type Target = Extract<(typeof formats)[number], { writes: true }>['name'];
export type Premise =
  'bounded' | 'end' | 'shape' | 'branches' | 'players' | 'inactive' | 'stable' | 'orphans' | 'fair';
export type Change =
  'bounded' | 'end' | 'players' | 'inactive' | 'inside-in-premise' | 'inside-in-condition';

export interface Rules {
  races: 'inactive' | 'stable';
  noOrphans: boolean;
  /** Every answer has it. It is optional here so that a value without it is still a `Rules`. */
  fair?: boolean;
}

export interface Options extends Partial<Rules> {
  /** Without it, the content tells the format. */
  from?: Format;
  /** One of the answer's `protocols`. Without it, all that no other calls. */
  protocol?: string;
  /** The roles of a protocol that may be left waiting for ever, or `'*'` for all. */
  optional?: string | string[];
  /** Judge a protocol without its conditions on data. */
  ignoreData?: boolean;
  /** Values to take in place of those that the text's `let`s give: `{ n: 5 }`. */
  set?: Record<string, number>;
  /** Print types with `p -> q : l` wherever a send is followed at once by its read. */
  arrows?: boolean;
  /** Seconds; 30 by default. */
  timeout?: number;
  /** MiB; 2048 by default. */
  maxMemory?: number;
  maxStates?: number;
}

/** A place in the text. `line` and `column` count from 1; `from` and `to` are UTF-16 offsets. */
export interface Span {
  line: number;
  column: number;
  from: number;
  to: number;
  /** The source line, and a line of carets under the span. */
  excerpt: string;
}

export interface Fix {
  title: string;
  edits: { from: number; to: number; insert: string }[];
  /** The whole text with the edits made. Left out for a text over 64 KiB. */
  text?: string;
}

export interface Diagnostic extends Span {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  fix?: Fix;
}

/** A place that explains a refusal. */
export interface Mark extends Span {
  /** What stands there, such as "the dead branch". */
  note: string;
}

export interface Limit {
  /** `data`: the protocol has conditions on data, so no budget would settle it. */
  resource: 'time' | 'states' | 'memory' | 'data';
  /** What is in the way, and how to lift it. */
  message: string;
}

interface Common {
  /** The exit status: 0 it holds, 1 it does not, 2 bad input, 3 unknown, 4 a bug of ours. */
  status: 0 | 1 | 2 | 3 | 4;
  /** The release that gave the answer, such as `0.2.0`. */
  version: string;
  /** As the request had them. `switches` in tables.ts says which a command heeds. */
  options: Required<Rules>;
  diagnostics: Diagnostic[];
  /** If the text names its protocols, as Scribble does: all of them, even if it has errors. */
  protocols?: string[];
  /** The one that was taken. Absent if the request named one that is not there. */
  protocol?: string;
  /** If several were looked at: those, in order. They stop at the first that fails. */
  examined?: string[];
  /** The text is a type alone that is implementable, and the answer is about its projection. */
  projection?: { message: string; optional: string[] };
}

/** Bad input, or a bug of ours (code `internal`, status 4). */
export interface ErrorAnswer extends Common {
  verdict: 'error';
}

export interface Unknown {
  verdict: 'unknown';
  limit: Limit;
  /** From `check`, once the document has been read. */
  given?: boolean;
  /** With the resource `data`: what `project` says under `ignoreData`. */
  withoutData?: ProjectResult['verdict'];
}

/** Any command may also end in an error or run out of budget. */
export type Answer<T> = (T & Common) | (Unknown & Common) | ErrorAnswer;

// In every `message`, `detail` and `why`, text between backticks is notation.

/** A `let` whose value is an integer, with its place. */
export interface Constant extends Span {
  name: string;
  /** The value in force, which `set` may have given. */
  value: number;
  /** The text gives it in terms of other constants. */
  derived: boolean;
}

export interface ReadResult {
  verdict?: undefined;
  format: Format;
  /** All that the document mentions: those of the network in its order, then the others. */
  participants: string[];
  hasNetwork: boolean;
  hasType: boolean;
  /** Whether an input is marked `??`, which goes beyond the paper. */
  hasMarks: boolean;
  typeName: string;
  constants: Constant[];
}

export interface Failure {
  premise: Premise;
  /** A shortest run to the failing judgement. Empty for `bounded`. */
  trace: Trace;
  message: string;
  spans: Mark[];
  /** The failing judgement. Absent for `bounded`, unless the session has marks. */
  judgement?: string;
  participant?: string;
  /** `inactive`, `stable`: a run from the failing judgement that sends a watched message, if there is one. */
  waking?: Trace;
  /** `orphans`: repeats for ever after the trace. */
  cycle?: Trace;
}

export interface Typed {
  verdict: 'typed';
  message: string;
  typeName: string;
  /** The type as equations, over several lines. */
  type: string;
  /** Of the derivation. */
  judgements: number;
  /** Whether judgements stand for sets of queues. */
  sets: boolean;
}

export interface Inferred extends Typed {
  /** The session with the type, as a document that `check` accepts. */
  document: string;
  /** The request's text with the type put in. */
  inserted: string;
  /** The number of branches in the type's minimal graph. */
  communications: number;
}

/** The least sets of further switches under which there is a typing. The session is then lock-free. */
export interface WeakerRules {
  switches: (keyof Rules)[][];
  message: string;
}

/** Marks inputs as optional, which makes the session lock-free. `message` says what that gives up. */
export interface Marking extends Fix {
  message: string;
}

export interface Untypable {
  verdict: 'untyped';
  reason: 'locked' | 'orphan' | 'race' | 'starvation';
  message: string;
  /** Further sentences. */
  details: string[];
  trace: Trace;
  spans: Mark[];
  /** Who is locked or starves. */
  participant?: string;
  /** All who are found to be locked after `trace`, sorted. */
  locked?: string[];
  /** For each held-up reader, a run from the end of `trace` whose last step sends a watched message. */
  waking?: Record<string, Trace>;
  /** Repeats for ever after the trace. */
  cycle?: Trace;
  /** Present if a type exists under `races: 'stable'`. */
  typedUnderStable?: true;
  typedWith?: WeakerRules;
  fix?: Marking;
}

export type InferResult = Inferred | Untypable;

export interface Misfit {
  verdict: 'untyped';
  message: string;
  typeName: string;
  type: string;
  /** The equations that the names in the failures' judgements refer to. */
  equations: string;
  failures: Failure[];
  /** What a brief inference says of the session. Absent if the request has `alternative: false`. */
  alternative?: InferResult | Unknown;
  /** Under which the given type fits. Not looked for with `alternative: false`. */
  typedWith?: WeakerRules;
}

export type CheckResult = ({ given: true } & (Typed | Misfit)) | ({ given: false } & InferResult);

export interface Channel {
  from: string;
  to: string;
  /** Labels, oldest first. */
  messages: string[];
}

interface Harm {
  trace: Trace;
  /** Who is locked, or never reads the orphan. */
  participant: string;
  /** Its channels that hold messages. */
  channels: Channel[];
  details: string[];
  spans: Mark[];
}

export type VerifyResult = { by: 'typing' | 'search'; message: string; states: number } & (
  | {
      verdict: 'lock-free';
      /** Groups of participants that never talk may each need another way. */
      shownBy: (
        'type' | 'reduced-search' | 'sets-of-queues' | 'decision-diagram' | 'plain-search'
      )[];
      /** Whether the kernel has accepted a certificate for each. The plain search leaves none. */
      checked: boolean;
    }
  | (Harm & {
      verdict: 'locked';
      /** The inputs that it waits for. */
      waitsFor: Communication[];
      /** All who are found to be locked after `trace`, sorted. */
      locked: string[];
      fix?: Marking;
    })
  | (Harm & {
      /** Only under `noOrphans`: lock-free, but after `trace` no run reads the `orphan`, such as `<p,a,q>`. */
      verdict: 'orphans';
      orphan: string;
    })
);

/** A run that shows something. `step` replays it. */
export interface Evidence {
  message: string;
  trace: Trace;
  /** Repeats for ever after the trace. */
  cycle?: Trace;
}

/** An input with several senders. It is on where branches of two of them are live. Null is unsettled. */
export interface Race {
  participant: string;
  /** Its branches, wherever they are written. */
  spans: Mark[];
  /** Never on; on, but either order leads to one process; any other. */
  kind: 'fake' | 'confluent' | 'decisive' | null;
  /** Whether, before the input is read again, one branch can lock somebody whom the other cannot. */
  locks: boolean | null;
  /** The senders whose live branch can stay unread for ever while the race comes round, sorted. */
  passesOver: string[] | null;
  /** The paper's word for a race that `locks`. */
  dangerous: boolean | null;
  message: string;
  /** Up to two runs, the harmful one first. Each reads `step` after `at` steps; with a `cycle`, as its first. */
  sides: (Evidence & { step: Communication; at: number })[];
}

/** Null is what the search could not settle. The status is then 3, and `limit` says what ran out. */
export interface PropertiesResult {
  verdict?: undefined;
  /** All whom some run locks, sorted. */
  locked: string[] | null;
  deadlockFree: boolean | null;
  /** In every reachable state, each message in the queue is read in some run. */
  orphanFree: boolean | null;
  terminates: boolean | null;
  /** For each channel that is ever used, sorted. */
  bounds: { from: string; to: string; most: number | 'unbounded' }[] | null;
  /** The branches that no run takes. */
  unused: Mark[] | null;
  races: Race[];
  /** What was found, also where a field is null. */
  evidence: {
    locked: Record<string, Evidence>;
    deadlock?: Evidence;
    orphan?: Evidence;
    endless?: Evidence;
    unbounded: Evidence[];
  };
  limit?: Limit;
}

export interface Judgement {
  id: number;
  /** Null where a premise of the rule fails, and where the check stopped. */
  rule: 'End' | 'Out' | 'In' | null;
  /** `type ⊢ network ∥ queue`, with long parts cut by `…`. */
  text: string;
  type: string;
  network: string;
  /** Messages, or for a set of queues an invariant such as `p→q: (a·b)*`. `∅` if empty. */
  queue: string;
  /** Ids. One that was met before is a reference. */
  premises: number[];
  /** The communication that leads to each premise. */
  steps: Communication[];
  /** Rule In: the branches of J, and the watched messages, such as `<q,l,r>`. */
  live?: Communication[];
  watched?: string[];
  /** The premises that fail here. The conclusion has `bounded`, if that fails. */
  fails?: Premise[];
}

export interface DeriveResult {
  /** If `untyped`, the derivation goes as far as the first failure; it is empty if no type was given. */
  verdict: 'typed' | 'untyped';
  given: boolean;
  typeName: string;
  /** The equations that the judgements' names refer to. */
  equations: string;
  sets: boolean;
  /** Judgements in the whole derivation. The conclusion has id 0. */
  total: number;
  /** The premises that the given type fails, and the id of the judgement where it does. */
  fails: Premise[];
  failsAt?: number;
  /** Breadth first from `at`, at most `count`. */
  judgements: Judgement[];
  message: string;
  /** With `to: 'latex'`. */
  text?: string;
}

export interface ProcessState {
  participant: string;
  /** The current process, unfolded once. */
  process: string;
  state: 'finished' | 'sending' | 'reading' | 'waiting' | 'locked' | 'idle';
  /** An output is always live. */
  branches: { communication: Communication; live: boolean }[];
  /** Whether messages of several senders are ready for it. */
  race: boolean;
}

export interface StepResult {
  verdict?: undefined;
  /** What is enabled, sorted. Null if there is no network. */
  session: Communication[] | null;
  /** Null if no type is given, it is not bounded, or it could not follow the trace. */
  type: Communication[] | null;
  /** Why `type` is null. */
  typeNote?: string;
  /** The rule that derives each enabled communication. */
  rules: {
    session: Record<Communication, 'Send' | 'Rcv'>;
    type: Record<Communication, 'Top-Out' | 'Top-In' | 'Inside-Out' | 'Inside-In'>;
  };
  /** The state reached. */
  document: string;
  /** The type reached, on one line. */
  currentType: string | null;
  /** The equations of the names in `currentType`, and of those in `processes`. */
  typeEquations: string;
  processEquations: string;
  processes: ProcessState[];
  /** Those that hold messages. */
  channels: Channel[];
  waiting: { participant: string; waitsFor: Communication[]; locked: boolean; why: string }[];
  /** For unfinished participants, a run from here that ends with their move. Left out where none was found. */
  witness: Record<string, Trace>;
  /** For the other unfinished participants, why there is none. `witnessFor` searches for longer. */
  noWitness: Record<string, 'never' | 'gave-up'>;
  outcome: Outcome;
}

export type Outcome = 'finished' | 'orphans' | 'locked' | 'running';

export interface Run {
  seed: number;
  trace: Trace;
  outcome: Outcome;
  /** One who is locked, and all who are found to be, sorted. */
  participant?: string;
  locked?: string[];
}

/** With `runs`, the fields of `Run` are those of the first bad run, or of the first run if none is bad. */
export interface RunResult extends Run {
  verdict?: undefined;
  message: string;
  /** For each participant, the most steps in a row that others took while it was busy. */
  longestWait: Record<string, number>;
  outcomes?: Record<Outcome, number>;
  /** The seed of the first run with each outcome. */
  firstSeeds?: Partial<Record<Outcome, number>>;
  /** The first locked run, or under `noOrphans` the first that is locked or leaves orphans. */
  firstBad?: Run | null;
}

export interface DepthResult {
  verdict?: undefined;
  bounded: boolean;
  message: string;
  depths: Record<string, Record<string, number | 'infinite'>>;
  /** The players with an infinite depth that have a marked input. */
  excused: string[];
}

export interface Automaton {
  kind: 'type' | 'process';
  /** The type's name, or the participant. */
  name: string;
  /** Breadth first; the start has id 0. */
  nodes: {
    id: number;
    name: string;
    kind: 'end' | 'output' | 'input';
    player: string | null;
    optional?: true;
  }[];
  edges: { from: number; to: number; label: Communication }[];
  /** The node reached by `trace`. Null for a type that has moved inside a choice, off its own graph. */
  current: number | null;
  /** Nodes in the whole graph; more than `nodes` if it was cut at `count`. */
  total: number;
}

export interface GraphResult {
  verdict?: undefined;
  graphs: Automaton[];
}

export interface ConvertResult {
  verdict?: undefined;
  text: string;
}

export type Claim = 'typed' | 'lock-free' | 'locked';

export interface CertifyResult {
  verdict?: undefined;
  /** The verdicts that `text` has a theorem for. */
  proves: Claim[];
  message: string;
  /** What is left without a proof, and why. The status is 3 unless this is empty. */
  missing: string[];
  /** A Coq file. Empty if it would prove nothing. */
  text: string;
}

export interface WhatIfResult {
  verdict?: undefined;
  change: Change;
  /** Whether the real rules, and the changed rules, accept the given type. Neither is a typing. */
  acceptedBefore: boolean;
  accepted: boolean;
  message: string;
  /** What goes wrong under the change. Null if the type is still refused, or nothing was found. */
  wrong: {
    kind: 'locked' | 'orphan' | 'starvation' | 'subject-reduction' | 'session-fidelity';
    message: string;
    /** Replays with `step`. */
    trace: Trace;
    participant?: string;
    /** After `trace`, the communication that only one of session and type can do. */
    step?: Communication;
    cycle?: Trace;
  } | null;
}

interface Stepping {
  trace?: Trace | string;
  /** If false, only the session moves, which is faster on a long trace. */
  followType?: boolean;
}

export interface Role {
  participant: string;
  /** Its equations, over several lines, the first of which is its process. `0` if it never acts. */
  process: string;
  /** If it has an input marked `??`: why, as a sentence. */
  why?: string;
}

export interface Implementable {
  verdict: 'implementable';
  message: string;
  typeName: string;
  /** In the order in which the protocol first names them. */
  roles: Role[];
  /** Who has an input marked `??`, sorted. */
  optional: string[];
  /** The processes with the type, as a document that `check` accepts under `stable` and `fair`. */
  document: string;
  /** The request's text with the session put in. Another tool's format is translated. */
  inserted: string;
}

/** The processes follow the protocol, but a run leaves a role waiting that is not allowed to be. */
export interface LeftWaiting extends Omit<Implementable, 'verdict'> {
  verdict: 'left-waiting';
  /** All such roles, sorted. The request's `optional` allows them. */
  waiting: string[];
  /** The first of them. After `trace`, a run of the type, it waits and never gets a message. */
  participant: string;
  details: string[];
  spans: Mark[];
  trace: Trace;
}

/** One of two runs that look alike to a participant. */
export interface Lookalike {
  trace: Trace;
  /** How many steps lie before the moment at which the participant cannot tell the two apart. */
  moment: number;
  /** What the participant has to do in this run, as a sentence. */
  message: string;
}

export interface NotImplementable {
  verdict: 'not-implementable';
  reason: 'uninformed' | 'race' | 'stuck';
  participant: string;
  message: string;
  details: string[];
  spans: Mark[];
  /** A run of the type to where it goes wrong. For `race`, to the input. */
  trace: Trace;
  /** `race`: the steps of others after the trace that put the wrong message first. May be empty. */
  waking?: Trace;
  /**
   * `uninformed`, `race`: two runs. The first is a run of the type, and so is the second for `uninformed`.
   * For `race` the second is `trace`, `waking` and the wrong read.
   */
  runs?: Lookalike[];
}

export type ProjectResult = Implementable | LeftWaiting | NotImplementable;

/** For each command, what it takes besides the text and `Options`, and what it gives. */
export interface Commands {
  read: { takes: object; gives: ReadResult };
  check: { takes: { alternative?: boolean }; gives: CheckResult };
  infer: { takes: object; gives: InferResult };
  verify: { takes: { search?: 'auto' | 'reduced' | 'plain' }; gives: VerifyResult };
  project: { takes: object; gives: ProjectResult };
  properties: { takes: object; gives: PropertiesResult };
  /** Infers a type if none is given. */
  derive: {
    takes: { at?: number; count?: number; to?: 'latex'; standalone?: boolean };
    gives: DeriveResult;
  };
  /** Infers a type if none is given. */
  certify: { takes: { standalone?: boolean }; gives: CertifyResult };
  /** `step`, `depth`, `graph` and `what-if` infer nothing: pass them the `document` of `infer`. */
  step: { takes: Stepping & { witnessFor?: string }; gives: StepResult };
  run: { takes: { seed?: number; steps?: number; runs?: number }; gives: RunResult };
  depth: { takes: object; gives: DepthResult };
  graph: { takes: Stepping & { count?: number }; gives: GraphResult };
  /** `latex` and `dot` include an inferred type if none is given and one is found quickly. */
  convert: { takes: { to: Target; standalone?: boolean; capacity?: number }; gives: ConvertResult };
  'what-if': { takes: { change: Change }; gives: WhatIfResult };
}

export type Command = keyof Commands;
export type Request<C extends Command = Command> = { command: C; text: string } & Options &
  Commands[C]['takes'];
export type Response<C extends Command = Command> = Answer<Commands[C]['gives']>;
/**
 * For a text that may be a type alone. A command that needs a session then works on its projection,
 * or answers as `project` does if that refuses the protocol.
 */
export type ProtocolResponse<C extends Command> =
  Response<C> | Answer<LeftWaiting | NotImplementable>;
