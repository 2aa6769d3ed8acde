// Generated from core/api by `./dev transcripts`.

export interface Rules {
  /** Rule In's condition on races. */
  races: 'inactive' | 'stable';
  /** Require that every message is read. */
  noOrphans: boolean;
  /** Accept a loop that can keep somebody waiting, if it need not. */
  fair: boolean;
}

export interface Options extends Partial<Rules> {
  /** Do not guess the format. */
  from?:
    | 'session'
    | 'dot'
    | 'local-types'
    | 'kmc'
    | 'mpstk'
    | 'mpstk-global'
    | 'scribble'
    | 'markdown'
    | 'subtyping';
  /** Scribble: take this protocol alone. */
  protocol?: string;
  /** Let this role, or '*', wait for ever; may be repeated. */
  optional?: string | string[];
  /** Scribble: leave out conditions on data. */
  ignoreData?: boolean;
  /** Give a `let` another value; may be repeated. */
  set?: Record<string, number>;
  /** Read this exercise with each document; may be repeated. */
  other?: string | string[];
  /** What places call `text` and each of `other`. */
  files?: string | string[];
  /** These lines are an exercise, as in 1-3,7. */
  locked?: string;
  /** Refuse marks, models and switches. */
  paper?: boolean;
  /** Print types with p -> q : l where they can be. */
  arrows?: boolean;
  /** Give up after so long (default 30). */
  timeout?: number;
  /** Give up at N MiB (default 2048). */
  maxMemory?: number;
  /** Give up after N states. */
  maxStates?: number;
}

/**
 * For each command, what it takes besides the text and `Options`, and what it gives. One that needs
 * a session works on the projection of a type alone, or refuses that as `project` does.
 */
export interface Commands {
  check: {
    takes: {
      /** If false: If the type fails, look for no other. */
      alternative?: boolean;
      /** If false: Judge the typing alone. */
      assertions?: boolean;
    };
    gives: CheckResult | LeftWaiting | NotImplementable;
  };
  infer: {
    takes: object;
    gives: InferResult | LeftWaiting | NotImplementable;
  };
  verify: {
    takes: {
      /** How to decide. */
      search?: 'auto' | 'reduced' | 'plain';
    };
    gives: VerifyResult | LeftWaiting | NotImplementable;
  };
  project: {
    takes: object;
    gives: ProjectResult;
  };
  properties: {
    takes: object;
    gives: PropertiesResult | LeftWaiting | NotImplementable;
  };
  repair: {
    takes: object;
    gives: RepairResult;
  };
  compare: {
    takes: object;
    gives: CompareResult;
  };
  monitor: {
    takes: {
      /** The messages, as JSON lines or CSV; - for a pipe. */
      log: string;
      /** What places call the log. */
      logName?: string;
      /** The sender's field (default from). */
      fromField?: string;
      /** The receiver's field (default to). */
      toField?: string;
      /** The label's field (default label). */
      labelField?: string;
      /** Split the log into conversations by this field. */
      by?: string;
      /** List the last N messages that fit. */
      count?: number;
    };
    gives: MonitorResult | LeftWaiting | NotImplementable;
  };
  derive: {
    takes: {
      /** Start from judgement N (default 0). */
      at?: number;
      /** Print at most N judgements, the nearest first. */
      count?: number;
      /** Write a proof tree. */
      to?: 'latex';
      /** LaTeX: write a whole document, not a fragment. */
      standalone?: boolean;
    };
    gives: DeriveResult | LeftWaiting | NotImplementable;
  };
  certify: {
    takes: {
      /** Include the Coq library, so that the file needs only coqc. */
      standalone?: boolean;
    };
    gives: CertifyResult | LeftWaiting | NotImplementable;
  };
  step: {
    takes: {
      /** Take these steps first, such as 'p!q.a q?p.a'. */
      trace?: string | string[];
      /** If false: Move the session alone, which is faster. */
      followType?: boolean;
      /** Search at length for a run that lets this participant move. */
      witnessFor?: string;
      /** Give only the N nearest equations of each kind, and no document. */
      count?: number;
    };
    gives: StepResult;
  };
  run: {
    takes: {
      /** The seed of the first run (default 1). */
      seed?: number;
      /** Stop each run after N steps (default 1000). */
      steps?: number;
      /** Play N runs and count their outcomes. */
      runs?: number;
    };
    gives: RunResult | LeftWaiting | NotImplementable;
  };
  depth: {
    takes: object;
    gives: DepthResult;
  };
  graph: {
    takes: {
      /** Take these steps first, such as 'p!q.a q?p.a'. */
      trace?: string | string[];
      /** If false: Move the session alone, which is faster. */
      followType?: boolean;
      /** Print at most N nodes of each. */
      count?: number;
    };
    gives: GraphResult;
  };
  chart: {
    takes: {
      /** The format. */
      to: 'svg' | 'tikz' | 'mermaid' | 'plantuml';
      /** LaTeX: write a whole document, not a fragment. */
      standalone?: boolean;
      /** Take these steps first, such as 'p!q.a q?p.a'. */
      trace?: string | string[];
      /** Show the random run with this seed. */
      seed?: number;
      /** Stop a random run after N steps (default 60). */
      steps?: number;
    };
    gives: ChartResult;
  };
  link: {
    takes: {
      /** Take these steps first, such as 'p!q.a q?p.a'. */
      trace?: string | string[];
      /** Show the random run with this seed. */
      seed?: number;
      /** The page's address (default $RACETRACK_PUBLIC_URL). */
      url?: string;
      /** The view to open. */
      view?:
        | 'overview'
        | 'typing'
        | 'properties'
        | 'what-if'
        | 'step'
        | 'runs'
        | 'chart'
        | 'graphs'
        | 'export';
      /** A compact page, for an iframe. */
      embed?: boolean;
      /** Hide the verdicts until they are revealed. */
      quiz?: boolean;
      /** Hide the editor, and enlarge the views. */
      present?: boolean;
    };
    gives: LinkResult;
  };
  convert: {
    takes: {
      /** The format. */
      to: 'session' | 'expanded' | 'latex' | 'dot' | 'kmc' | 'promela';
      /** LaTeX, DOT: write this one's process alone. */
      role?: string;
      /** LaTeX: write a whole document, not a fragment. */
      standalone?: boolean;
      /** Promela: each channel holds N messages. */
      capacity?: number;
    };
    gives: ConvertResult;
  };
  'what-if': {
    takes: {
      /** What to change. */
      change:
        'bounded' | 'end' | 'players' | 'inactive' | 'inside-in-premise' | 'inside-in-condition';
    };
    gives: WhatIfResult | LeftWaiting | NotImplementable;
  };
  read: {
    takes: object;
    gives: ReadResult;
  };
}

export type Severity = 'error' | 'warning';

export interface Edit {
  from: number;
  to: number;
  insert: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
  /** The whole text with the edits made. Left out for a text over 64 KiB. */
  text?: string;
}

/** A place in the text. `line` and `column` count from 1; `from` and `to` are UTF-16 offsets. */
export interface Span {
  line: number;
  column: number;
  from: number;
  to: number;
  /** The source line, and a line of carets under the span. */
  excerpt: string;
  /** If the request has `other`: which text it is in, as `files` calls it, or else `text`, `other`, `other 2`. */
  file?: string;
}

export interface Diagnostic extends Span {
  severity: Severity;
  code: string;
  message: string;
  fix?: Fix;
  /** If the text has two likely meanings: the fix for the second. */
  otherFix?: Fix;
}

export interface OnProjection {
  message: string;
  optional: string[];
}

/** An assertion, with its place. */
export interface Asserted extends Span {
  /** As it is written. Under a `for`, with its values. */
  text: string;
  /** Null if the search did not settle it. */
  holds: boolean | null;
  message: string;
  /** A run to where it fails. For `possibly`, to where it holds. */
  trace?: string[];
  /** How things stand at the end of `trace`. */
  details: string[];
  /** Those whom it speaks of, sorted. */
  participants: string[];
  /** If `never A and B` holds only because one side alone never does. */
  note?: string;
}

/** Every answer has these beside its own fields. */
export interface Common {
  /** The exit status: 0 it holds, 1 it does not, 2 bad input, 3 unknown, 4 a bug of ours. */
  status: 0 | 1 | 2 | 3 | 4;
  /** The release that gave the answer, such as `0.2.0`. */
  version: string;
  /** The switches that the command heeds, as the request had them. */
  options: Partial<Rules>;
  diagnostics: Diagnostic[];
  /** If the text names its protocols, as Scribble does: all of them, even if it has errors. */
  protocols?: string[];
  /** The one that was taken. Absent if the request named one that is not there. */
  protocol?: string;
  /** If several were looked at: those, in order. They stop at the first that fails. */
  examined?: string[];
  /** The text is a type alone that is implementable, and the answer is about its projection. */
  projection?: OnProjection;
  /** From `verify` and `check`, if the text has any: each in order, whatever the verdict. */
  assertions?: Asserted[];
  /** The family has too many subsets to write out, so only `verify` and `read` take it. */
  keptSets?: true;
}

export type Resource = 'time' | 'states' | 'memory';

export interface Limit {
  /** `data`: the protocol has conditions on data, so no budget would settle it. */
  resource: Resource | 'data';
  /** What is in the way, and how to lift it. */
  message: string;
  /** Of a search for violations: how far it had come. `message` opens with this sentence. */
  covered?: string;
}

export type WithoutData = 'implementable' | 'left-waiting' | 'not-implementable';

export interface Unknown {
  verdict: 'unknown';
  limit: Limit;
  /** From `check`, once the document has been read. */
  given?: boolean;
  /** With the resource `data`: what `project` says under `ignoreData`. */
  withoutData?: WithoutData;
}

export type LexemeKind = 'word' | 'keyword' | 'soft-keyword' | 'sign' | 'comment';

/** A token or a comment. `from` and `to` are UTF-16 offsets. */
export interface Lexeme {
  from: number;
  to: number;
  /** A soft keyword is a name in some places. */
  kind: LexemeKind;
  /** For an arrow or a bracket that has several spellings, the one in ASCII. */
  ascii?: string;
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

export type Premise =
  'bounded' | 'end' | 'shape' | 'branches' | 'players' | 'inactive' | 'stable' | 'orphans' | 'fair';

/** A place that explains a refusal. */
export interface Mark extends Span {
  /** What stands there, such as "the dead branch". */
  note: string;
}

export interface Failure {
  premise: Premise;
  /** A shortest run to the failing judgement. Empty for `bounded`. */
  trace: string[];
  message: string;
  spans: Mark[];
  /** The failing judgement. Absent for `bounded`, unless the session has marks. */
  judgement?: string;
  participant?: string;
  /** `inactive`, `stable`: a run from the failing judgement that sends a watched message, if there is one. */
  waking?: string[];
  /** `orphans`: repeats for ever after the trace. */
  cycle?: string[];
}

export interface Inferred extends Typed {
  /** The number of branches in the type's minimal graph. */
  communications: number;
  /** The session with the type, as a document that `check` accepts. */
  document: string;
  /** The request's text with the type put in. */
  inserted: string;
}

export type Reason = 'locked' | 'orphan' | 'race' | 'starvation';

/** The least sets of further switches under which there is a typing. The session is then lock-free. */
export interface WeakerRules {
  switches: ('races' | 'noOrphans' | 'fair')[][];
  message: string;
}

/** Marks inputs as optional, which removes the lock. `message` says whether any is left, and what is given up. */
export interface Marking extends Fix {
  message: string;
}

/** A second lock, which is less likely to be a mistake or was met later. */
export interface OtherLock {
  participant: string;
  message: string;
  trace: string[];
  spans: Mark[];
  fix?: Marking;
}

export interface Untypable {
  verdict: 'untyped';
  reason: Reason;
  trace: string[];
  /** Who is locked or starves. */
  participant?: string;
  /** All who are found to be locked after `trace`, sorted. */
  locked?: string[];
  /** For each held-up reader, a run from the end of `trace` whose last step sends a watched message. */
  waking?: Record<string, string[]>;
  /** Repeats for ever after the trace. */
  cycle?: string[];
  message: string;
  /** Further sentences. */
  details: string[];
  spans: Mark[];
  typedWith?: WeakerRules;
  fix?: Marking;
  otherLock?: OtherLock;
}

export interface Misfit {
  verdict: 'untyped';
  message: string;
  typeName: string;
  type: string;
  /** The equations that the names in the failures' judgements refer to. */
  equations: string;
  failures: Failure[];
  /** What a brief inference says of the session. Absent if the request has `alternative: false`. */
  alternative?: Inferred | Untypable | Unknown;
  /** Under which the given type fits. Not looked for with `alternative: false`. */
  typedWith?: WeakerRules;
}

export interface Channel {
  from: string;
  to: string;
  /** Labels, oldest first. */
  messages: string[];
}

/** An assertion fails, or a value leaves its range. */
export interface Violated {
  verdict: 'violated';
  states: number;
  message: string;
  details: string[];
  spans: Mark[];
  /** Which of `assertions` this is about. Absent for a range. */
  assertion?: number;
  /** Empty for a `possibly` that fails, which no run can show. */
  trace: string[];
  /** Those whom the assertion speaks of, or the one who stops. */
  participants: string[];
  /** All that hold messages after `trace`. */
  channels: Channel[];
}

export type CheckResult =
  | (Typed & {
      given: true;
    })
  | (Misfit & {
      given: true;
    })
  | (Inferred & {
      given: false;
    })
  | (Untypable & {
      given: false;
    })
  | Violated;

export type InferResult = Inferred | Untypable;

export type Way =
  'type' | 'reduced-search' | 'sets-of-queues' | 'decision-diagram' | 'plain-search';

/** One who can finish, and after `trace` no longer can, though it is not locked. */
export interface Unfinishing {
  participant: string;
  message: string;
  trace: string[];
}

export interface LockFree {
  verdict: 'lock-free';
  states: number;
  message: string;
  /** Groups of participants that never talk may each need another way. */
  shownBy: Way[];
  /** The kernel has accepted a certificate for each group. */
  checked: true;
  /** Only of a model, and only those that the search saw. */
  cannotFinish?: Unfinishing[];
}

export interface Locked {
  verdict: 'locked';
  states: number;
  message: string;
  trace: string[];
  /** Who is locked, or never reads the orphan. */
  participant: string;
  /** Its channels that hold messages. */
  channels: Channel[];
  details: string[];
  spans: Mark[];
  /** The inputs that it waits for. */
  waitsFor: string[];
  /** All who are found to be locked after `trace`, sorted. */
  locked: string[];
  fix?: Marking;
  otherLock?: OtherLock;
}

/** Only under `noOrphans`: the session is lock-free, but leaves a message unread. */
export interface Orphans {
  verdict: 'orphans';
  states: number;
  message: string;
  trace: string[];
  /** Who is locked, or never reads the orphan. */
  participant: string;
  /** Its channels that hold messages. */
  channels: Channel[];
  details: string[];
  spans: Mark[];
  /** A message, such as `<p,a,q>`, that no run reads after `trace`. */
  orphan: string;
}

export type VerifyResult = LockFree | Locked | Orphans | Violated;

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
  /** The processes with the type, as a document that `check` accepts under `stable` and `fair`. Where roles may crash, the processes with `may crash` and no type, for `verify`. */
  document: string;
  /** The request's text with the session put in. Another tool's format is translated. */
  inserted: string;
}

/** The processes follow the protocol, but a run leaves a role waiting that is not allowed to be. */
export interface LeftWaiting {
  verdict: 'left-waiting';
  message: string;
  typeName: string;
  /** In the order in which the protocol first names them. */
  roles: Role[];
  /** Who has an input marked `??`, sorted. */
  optional: string[];
  /** The processes with the type, as a document that `check` accepts under `stable` and `fair`. Where roles may crash, the processes with `may crash` and no type, for `verify`. */
  document: string;
  /** The request's text with the session put in. Another tool's format is translated. */
  inserted: string;
  /** All such roles, sorted. The request's `optional` allows them. */
  waiting: string[];
  /** The first of them. After `trace`, a run of the type, it waits and never gets a message. */
  participant: string;
  details: string[];
  spans: Mark[];
  trace: string[];
}

/** One of two runs that look alike to a participant. */
export interface Lookalike {
  trace: string[];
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
  trace: string[];
  /** `race`: the steps of others after the trace that put the wrong message first. May be empty. */
  waking?: string[];
  /** `uninformed`, `race`: two runs. The first is a run of the type, and so is the second for `uninformed`. For `race` the second is `trace`, `waking` and the wrong read. */
  runs?: Lookalike[];
}

/** Only where roles may crash: the protocol has a projection, and that model is not lock-free. */
export interface LockedProjection {
  verdict: 'locked';
  message: string;
  typeName: string;
  /** In the order in which the protocol first names them. */
  roles: Role[];
  /** Who has an input marked `??`, sorted. */
  optional: string[];
  /** The processes with the type, as a document that `check` accepts under `stable` and `fair`. Where roles may crash, the processes with `may crash` and no type, for `verify`. */
  document: string;
  /** The request's text with the session put in. Another tool's format is translated. */
  inserted: string;
  participant: string;
  details: string[];
  spans: Mark[];
  /** A run of `document`, crashes included, after which the participant is locked. */
  trace: string[];
}

export type ProjectResult = Implementable | LeftWaiting | NotImplementable | LockedProjection;

export interface ChannelBound {
  from: string;
  to: string;
  most: number | 'unbounded';
}

export type RaceKind = 'fake' | 'confluent' | 'decisive';

/** A run that shows something. `step` replays it. */
export interface Evidence {
  message: string;
  trace: string[];
  /** Repeats for ever after the trace. */
  cycle?: string[];
}

export interface RaceSide extends Evidence {
  step: string;
  at: number;
}

/** An input with several senders. It is on where branches of two of them are live. Null is unsettled. */
export interface Race {
  participant: string;
  /** Its branches, wherever they are written. */
  spans: Mark[];
  /** Never on; on, but either order leads to one process; any other. */
  kind: RaceKind | null;
  /** Whether, before the input is read again, one branch can lock somebody whom the other cannot. */
  locks: boolean | null;
  /** The senders whose live branch can stay unread for ever while the race comes round, sorted. */
  passesOver: string[] | null;
  /** The paper's word for a race that `locks`. */
  dangerous: boolean | null;
  message: string;
  /** Up to two runs, the harmful one first. Each reads `step` after `at` steps; with a `cycle`, as its first. */
  sides: RaceSide[];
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
  bounds: ChannelBound[] | null;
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

/** A few lines of the text, before and after a repair. */
export interface Hunk {
  /** Of the first, as it was. */
  line: number;
  before: string;
  after: string;
}

/** After it, `verify` says `lock-free`. */
export interface Repair extends Fix {
  /** How many single edits it is made of. */
  size: number;
  hunks: Hunk[];
  /** If it leaves a branch unused or a message unread. */
  note?: string;
}

export interface Repaired {
  verdict: 'repaired';
  message: string;
  /** Up to five, the best first. */
  repairs: Repair[];
  /** What `verify` says of the text as it is. */
  failure: Locked | Orphans | Violated;
}

export type RepairResult =
  | Repaired
  | (LockFree & {
      /** Empty. */
      repairs: Repair[];
    })
  | (Locked & {
      /** Empty. */
      repairs: Repair[];
    })
  | (Orphans & {
      /** Empty. */
      repairs: Repair[];
    })
  | (Violated & {
      /** Empty. */
      repairs: Repair[];
    });

export interface NotSubtype {
  verdict: 'not-subtype';
  message: string;
  details: string[];
  /** Whether the old one is a subtype of the new one. Null if a brief search does not tell. */
  converse: boolean | null;
  /** What the new one does in the run that tells them apart, as it writes it: `q!l`. */
  trace: string[];
  /** What the old one does for the same partners. */
  oldTrace: string[];
  /** If the run goes on for ever: what each then repeats. */
  cycle?: string[];
  oldCycle?: string[];
  /** Where each then is. */
  spans: Mark[];
}

export interface Compatible {
  verdict: 'compatible';
  message: string;
  /** Those whose process differs, sorted. */
  changed: string[];
  /** How many were verified. Among alike participants only the number of new ones matters. */
  mixes: number;
}

export interface Incompatible {
  verdict: 'incompatible';
  message: string;
  details: string[];
  changed: string[];
  /** Those who are new in the first bad mix. Empty if the old version itself is bad. */
  mix: string[];
  /** The run of that mix that goes wrong. */
  trace: string[];
  /** What `verify` says of it. */
  failure: Locked | Orphans | Violated;
  /** That mix as a session, for `step`. */
  document: string;
  /** All who have changed, in an order in which each mix from the first upgrade on is good. */
  order?: string[];
}

export type CompareResult =
  | {
      verdict: 'subtype';
      message: string;
      details: string[];
      /** Whether the old one is a subtype of the new one. Null if a brief search does not tell. */
      converse: boolean | null;
    }
  | NotSubtype
  | Compatible
  | Incompatible;

export interface Conforms {
  verdict: 'conforms';
  message: string;
  /** With `by`: the one that deviates, or else the first that has not finished, or else the first. */
  conversation?: string;
  /** With `count`: the last messages of that conversation that fit, as sends. */
  recent?: string[];
  /** How many of its messages came before those. */
  earlier?: number;
  details: string[];
  events: number;
  /** Whether a fitting state with the fewest failures has nobody busy, once all that can be read is read. */
  finished: boolean;
  /** Who is, if not. */
  busy: string[];
  /** The first hundred of that state's failures, and their number. With `by`, over all conversations. */
  failures: string[];
  failureCount: number;
  /** With `by`: how many there are, and how many have not finished. */
  conversations?: number;
  unfinished?: number;
}

export interface Logged {
  from: string;
  to: string;
  label: string;
}

export interface Deviates {
  verdict: 'deviates';
  message: string;
  /** With `by`: the one that deviates, or else the first that has not finished, or else the first. */
  conversation?: string;
  /** With `count`: the last messages of that conversation that fit, as sends. */
  recent?: string[];
  /** How many of its messages came before those. */
  earlier?: number;
  /** Both count from 1, through the whole log. */
  event: number;
  line: number;
  logged: Logged;
  /** The sends that could have come there, sorted. */
  expected: string[];
}

export type MonitorResult = Conforms | Deviates;

export type TypingVerdict = 'typed' | 'untyped';

export type TypingRule = 'End' | 'Out' | 'In';

export interface Judgement {
  id: number;
  /** Null where a premise of the rule fails, and where the check stopped. */
  rule: TypingRule | null;
  /** `type ⊢ network ∥ queue`, with long parts cut by `…`. */
  text: string;
  type: string;
  network: string;
  /** Messages, or for a set of queues an invariant such as `p→q: (a·b)*`. `∅` if empty. */
  queue: string;
  /** Ids. One that was met before is a reference. */
  premises: number[];
  /** The communication that leads to each premise. */
  steps: string[];
  /** Rule In: the branches of J, and the watched messages, such as `<q,l,r>`. */
  live?: string[];
  watched?: string[];
  /** The premises that fail here. The conclusion has `bounded`, if that fails. */
  fails?: Premise[];
}

export interface DeriveResult {
  /** If `untyped`, the derivation goes as far as the first failure; it is empty if no type was given. */
  verdict: TypingVerdict;
  given: boolean;
  message: string;
  typeName: string;
  /** The equations that the judgements' names refer to. */
  equations: string;
  sets: boolean;
  /** Judgements in the whole derivation. The conclusion has id 0. */
  total: number;
  /** The premises that the given type fails, and the id of the judgement where it does. */
  fails: Premise[];
  failsAt?: number;
  /** With `to: 'latex'`. */
  text?: string;
  /** Breadth first from `at`, at most `count`. */
  judgements: Judgement[];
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

export type SessionRule = 'Send' | 'Rcv' | 'Timeout' | 'Detect' | 'Lose' | 'Crash';

export type TypeRule = 'Top-Out' | 'Top-In' | 'Inside-Out' | 'Inside-In';

export type Activity =
  | 'finished'
  | 'sending'
  | 'reading'
  | 'waiting'
  | 'locked'
  | 'idle'
  | 'choosing'
  | 'crashed'
  | 'stopped';

export interface ProcessState {
  participant: string;
  /** The current process, unfolded once. */
  process: string;
  /** In a model also: `choosing`, at a mixed choice or a timeout; `crashed`; `stopped`, by a call out of range. */
  state: Activity;
  /** Whether messages of several senders are ready for it. */
  race: boolean;
  /** An output is always live. */
  branches: {
    communication: string;
    live: boolean;
  }[];
}

export interface Wait {
  participant: string;
  waitsFor: string[];
  locked: boolean;
  why: string;
}

export type NoWitness = 'never' | 'gave-up';

export type Outcome = 'finished' | 'orphans' | 'locked' | 'running' | 'violated';

export interface StepResult {
  verdict?: undefined;
  /** What is enabled, sorted. Null if there is no network. */
  session: string[] | null;
  /** Null if no type is given, it is not bounded, or it could not follow the trace. */
  type: string[] | null;
  /** Why `type` is null. */
  typeNote?: string;
  /** The rule that derives each enabled communication. */
  rules: {
    session: Record<string, SessionRule>;
    type: Record<string, TypeRule>;
  };
  /** The state reached. Empty with `count`. */
  document: string;
  /** The type reached, on one line. */
  currentType: string | null;
  /** The equations of the names in `currentType`, and of those in `processes`. */
  typeEquations: string;
  processEquations: string;
  /** With `count`: how many of those equations are left out. */
  leftOut?: {
    types: number;
    processes: number;
  };
  processes: ProcessState[];
  waiting: Wait[];
  /** Those that hold messages. */
  channels: Channel[];
  /** For unfinished participants, a run from here that ends with their move. Left out where none was found. */
  witness: Record<string, string[]>;
  /** For the other unfinished participants, why there is none. `witnessFor` searches for longer. */
  noWitness: Record<string, NoWitness>;
  outcome: Outcome;
  /** Only of a model: the crashes and losses among `session`. */
  failures?: string[];
  /** If the outcome is `violated`: what this state breaks. */
  violation?: string;
}

/** With `runs`, it tells of the first bad run, or of the first run if none is bad. */
export interface RunResult {
  verdict?: undefined;
  seed: number;
  trace: string[];
  outcome: Outcome;
  /** One who is locked, and all who are found to be, sorted. */
  participant?: string;
  locked?: string[];
  /** If the outcome is `locked`: after how many steps of `trace` a lock is first found. */
  lockedAfter?: number;
  /** Whether the limit on steps stopped the run while somebody could still move. */
  stopped: boolean;
  /** If the outcome is `violated`: the number of the assertion, from 0. Absent for a range. */
  assertion?: number;
  message: string;
  /** For each participant, the most steps in a row that others took while it was busy. */
  longestWait: Record<string, number>;
  outcomes?: {
    finished: number;
    orphans: number;
    locked: number;
    running: number;
    violated: number;
  };
  /** The seed of the first run with each outcome. */
  firstSeeds?: {
    finished?: number;
    orphans?: number;
    locked?: number;
    running?: number;
    violated?: number;
  };
}

export interface DepthResult {
  verdict?: undefined;
  bounded: boolean;
  message: string;
  depths: Record<string, Record<string, number | 'infinite'>>;
  /** The players with an infinite depth that have a marked input. */
  excused: string[];
}

export type GraphKind = 'type' | 'process';

export type NodeKind = 'end' | 'output' | 'input' | 'mixed';

export interface Automaton {
  kind: GraphKind;
  /** The type's name, or the participant. */
  name: string;
  /** Breadth first; the start has id 0. */
  nodes: {
    id: number;
    name: string;
    kind: NodeKind;
    player: string | null;
    optional?: true;
  }[];
  edges: {
    from: number;
    to: number;
    label: string;
  }[];
  /** The node reached by `trace`. Null for a type that has moved inside a choice, off its own graph. */
  current: number | null;
  /** Nodes in the whole graph; more than `nodes` if it was cut at `count`. */
  total: number;
}

export interface GraphResult {
  verdict?: undefined;
  graphs: Automaton[];
}

export interface ChartResult {
  verdict?: undefined;
  text: string;
  /** The run that it shows. */
  trace: string[];
  /** Which run that is. */
  message: string;
}

export interface LinkResult {
  verdict?: undefined;
  /** The link. Without `url` it is the fragment alone. */
  text: string;
}

export interface ConvertResult {
  verdict?: undefined;
  text: string;
}

export type Mishap = 'locked' | 'orphan' | 'starvation' | 'subject-reduction' | 'session-fidelity';

export interface Wrong {
  kind: Mishap;
  message: string;
  /** Replays with `step`. */
  trace: string[];
  participant?: string;
  /** After `trace`, the communication that only one of session and type can do. */
  step?: string;
  cycle?: string[];
}

export interface WhatIfResult {
  verdict?: undefined;
  change: 'bounded' | 'end' | 'players' | 'inactive' | 'inside-in-premise' | 'inside-in-condition';
  /** Whether the real rules, and the changed rules, accept the given type. Neither is a typing. */
  acceptedBefore: boolean;
  accepted: boolean;
  message: string;
  /** What goes wrong under the change. Null if the type is still refused, or nothing was found. */
  wrong: Wrong | null;
}

/** A `let` whose value is an integer, with its place. */
export interface Constant {
  line: number;
  column: number;
  from: number;
  to: number;
  /** The source line, and a line of carets under the span. */
  excerpt: string;
  /** If the request has `other`: which text it is in, as `files` calls it, or else `text`, `other`, `other 2`. */
  file?: string;
  name: string;
  /** The value in force, which `set` may have given. */
  value: number;
  /** The text gives it in terms of other constants. */
  derived: boolean;
}

export interface ReadResult {
  verdict?: undefined;
  format:
    | 'session'
    | 'dot'
    | 'local-types'
    | 'kmc'
    | 'mpstk'
    | 'mpstk-global'
    | 'scribble'
    | 'markdown'
    | 'subtyping';
  /** All that the document mentions: those of the network in its order, then the others. */
  participants: string[];
  hasNetwork: boolean;
  /** Whether it holds a process alone, which `compare` takes. */
  isProcess: boolean;
  hasType: boolean;
  /** Whether an input is marked `??`, which goes beyond the paper. */
  hasMarks: boolean;
  /** Whether it has a mixed choice, a timeout, a failure or a range, which the paper's types do not cover. */
  isModel: boolean;
  hasAssertions: boolean;
  typeName: string;
  constants: Constant[];
}
