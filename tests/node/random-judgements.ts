// Seeded sessions, each with a type that may or may not fit, in Racetrack's notation and in Coq's.
// Nothing here goes through `certify`, so that a fault of its writer cannot hide one of the definitions.

type Branch = { peer: number; label: number; next: number };
type Term = { sends: boolean; player?: number; marked?: boolean; branches: Branch[] };
type State = { network: number[]; queue: Record<string, number[]> };
export type Step = { sends: boolean; player: number } & Branch;

const MOST_JUDGEMENTS = 40;
const LABELS = 2;
const UNSENT = LABELS;
// Everything is numbered from 0 here and from 1 in Coq. Term 0 is the finished one.
const FINISHED: Term = { sends: false, branches: [] };
const range = (count: number) => Array.from({ length: count }, (_, i) => i);

function dice(seed: number) {
  let state = seed;
  return (sides: number) => {
    state = (state + 0x9e3779b9) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * sides);
  };
}

export class RandomJudgement {
  readonly roll: (sides: number) => number;
  readonly participants: number[];
  readonly processes: Term[] = [FINISHED];
  readonly start: State;
  readonly types: Term[] = [FINISHED];
  readonly derivation: { type: number; arcs: [Step, number][] }[] = [];

  constructor(seed: number) {
    this.roll = dice(seed);
    this.participants = range(2 + this.roll(2));
    this.start = { network: this.invent(), queue: {} };
    this.unfold();
  }

  private other(player: number) {
    const count = this.participants.length;
    return (player + 1 + this.roll(count - 1)) % count;
  }

  private addBranch({ branches }: Term, player: number, next: number) {
    const added = { peer: this.other(player), label: this.roll(LABELS), next };
    if (!branches.some(({ peer, label }) => peer === added.peer && label === added.label))
      branches.push(added);
  }

  // One conversation, once or for ever, to which races, choices and marks are then added.
  private invent() {
    const own: Term[][] = this.participants.map(() => []);
    for (let left = 2 + this.roll(3); left > 0; left--) {
      const sender = this.roll(own.length);
      const [receiver, label] = [this.other(sender), this.roll(LABELS)];
      own[sender].push({ sends: true, branches: [{ peer: receiver, label, next: 0 }] });
      own[receiver].push({ sends: false, branches: [{ peer: sender, label, next: 0 }] });
    }
    const [loops, marks] = [this.roll(2) === 0, this.roll(3) === 0];
    return own.map((terms, player) => {
      const first = this.processes.length;
      const anywhere = () => (this.roll(3) === 0 ? 0 : first + this.roll(terms.length));
      terms.forEach((term, i) => {
        term.branches[0].next = i + 1 < terms.length ? first + i + 1 : loops ? first : 0;
        if (this.roll(term.sends ? 8 : 2) === 0) this.addBranch(term, player, anywhere());
        term.marked = marks && !term.sends && this.roll(2) === 0;
      });
      this.processes.push(...terms);
      return terms.length > 0 ? first : 0;
    });
  }

  private addBystander() {
    const branches = [{ peer: 0, label: 0, next: 0 }];
    this.start.network.push(this.processes.push({ sends: true, branches }) - 1);
    return this.participants.push(this.participants.length) - 1;
  }

  private movesOf({ network, queue }: State, player: number): Step[] {
    const { sends, branches } = this.processes[network[player]];
    return branches
      .filter(({ peer, label }) => sends || queue[`${peer} ${player}`]?.[0] === label)
      .map((branch) => ({ sends, player, ...branch }));
  }

  private after({ network, queue }: State, { sends, player, peer, label, next }: Step): State {
    const channel = sends ? `${player} ${peer}` : `${peer} ${player}`;
    const held = queue[channel] ?? [];
    const channels = Object.entries({
      ...queue,
      [channel]: sends ? [...held, label] : held.slice(1),
    });
    return {
      network: network.with(player, next),
      queue: Object.fromEntries(channels.filter(([, labels]) => labels.length > 0).sort()),
    };
  }

  walk(length: number) {
    const trace: Step[] = [];
    for (let state = this.start; trace.length < length;) {
      const moves = this.participants.flatMap((player) => this.movesOf(state, player));
      if (moves.length === 0) break;
      trace.push(moves[this.roll(moves.length)]);
      state = this.after(state, trace.at(-1));
    }
    return trace;
  }

  // The type that lets somebody go in each state, mostly a reader, and that ends where nobody can.
  private unfold() {
    const neglected = this.roll(5) === 0 ? this.addBystander() : -1;
    const states = [this.start];
    const numbers = new Map([[JSON.stringify(this.start), 0]]);
    const numberOf = (state: State) => {
      const key = JSON.stringify(state);
      if (!numbers.has(key)) numbers.set(key, states.push(state) - 1);
      return numbers.get(key);
    };
    for (const state of states) {
      const able = this.participants
        .filter((p) => p !== neglected)
        .map((p) => this.movesOf(state, p))
        .filter((m) => m.length > 0);
      const readers = able.filter(([{ sends }]) => !sends);
      const among = readers.length > 0 && this.roll(6) > 0 ? readers : able;
      const moves = states.length > MOST_JUDGEMENTS ? [] : (among[this.roll(among.length)] ?? []);
      const arcs = moves.map((step): [Step, number] => [step, numberOf(this.after(state, step))]);
      const type = moves.length > 0 ? this.types.push({ ...moves[0], branches: [] }) - 1 : 0;
      this.derivation.push({ type, arcs });
    }
    for (const { type, arcs } of this.derivation.filter(({ type }) => type > 0)) {
      const term = this.types[type];
      term.branches = arcs.map(([step, target]) => ({
        ...step,
        next: this.derivation[target].type,
      }));
      if (this.roll(term.sends ? 60 : 8) === 0)
        this.addBranch(term, term.player, this.roll(this.types.length));
      if (term.branches.length > 1 && this.roll(20) === 0) term.branches.shift();
    }
    if (neglected >= 0) this.playInDeadBranches(neglected);
  }

  // So `players` may hold although the participant never gets a turn.
  private playInDeadBranches(player: number) {
    const branches = [{ peer: this.other(player), label: 0, next: this.derivation[0].type }];
    const next = this.types.push({ sends: true, player, branches }) - 1;
    for (const term of this.types.slice(1).filter(({ sends }) => !sends))
      term.branches.push({ peer: this.other(term.player), label: UNSENT, next });
  }

  /** The document, for Racetrack. */
  text({ withType = true } = {}) {
    const process = (number: number) => (number === 0 ? '0' : `P${number}`);
    const type = (number: number) => (number === 0 ? 'End' : `G${number}`);
    const processes = this.processes.slice(1).map(({ sends, marked, branches }, i) => {
      const sign = sends ? '!' : marked ? '??' : '?';
      const each = branches.map((b) => `p${b.peer}${sign}l${b.label}; ${process(b.next)}`);
      return `${process(i + 1)} = ${each.join(sends ? ' (+) ' : ' + ')}`;
    });
    const types = this.types.slice(1).map(({ sends, player, branches }, i) => {
      const each = branches.map((b) => `p${b.peer}.l${b.label}; ${type(b.next)}`);
      return `${type(i + 1)} = p${player}${sends ? '!' : '?'}{${each.join(', ')}}`;
    });
    const network = this.start.network.map((number, p) => `p${p}[${process(number)}]`).join(' || ');
    const last = withType
      ? [...types, `${type(this.derivation[0].type)} |- ${network}`]
      : [network];
    return [...processes, ...last].join('\n');
  }

  /** Defines `processes`, `marks`, `types`, `root`, `start` and `evidence`, for Coq. */
  definitions() {
    const rows = <T>(items: T[], show: (item: T) => string) =>
      coqList(items.map((item, i) => `(${i + 1}, ${show(item)})`));
    const choice = ({ branches }: Term) =>
      coqList(branches.map((b) => `(${b.peer + 1}, ${b.label + 1}, ${b.next + 1})`));
    const process = (t: Term) =>
      t === FINISHED ? 'Zero' : `${t.sends ? 'Output' : 'Input'} ${choice(t)}`;
    const type = (t: Term) =>
      t === FINISHED ? 'End' : `${t.sends ? 'Sends' : 'Reads'} ${t.player + 1} ${choice(t)}`;
    const judgements = this.derivation.map(({ type, arcs }, i) => {
      return `judgement ${i + 1} ${type + 1} ${coqList(arcs.map(([step, to]) => `(${coqStep(step)}, ${to + 1})`))}`;
    });
    const labels = coqList(range(LABELS + 1).map((label) => label + 1));
    return `
      Definition processes := table_of ${rows(this.processes, process)}.
      Definition marks : list name := ${coqList(this.processes.flatMap((t, i) => (t.marked ? [i + 1] : [])))}.
      Definition types := table_of ${rows(this.types, type)}.
      Definition root := ${this.derivation[0].type + 1}.
      Definition start := session_of ${rows(this.start.network, (number) => `${number + 1}`)} [].
      Definition evidence := Derivation ${labels} [] ${coqList(judgements)} [].`;
  }
}

export const coqList = (items: (string | number)[]) => `[${items.join('; ')}]`;
export const coqStep = ({ sends, player, peer, label }: Step) =>
  `${sends ? 'Send' : 'Read'} ${player + 1} ${peer + 1} ${label + 1}`;
export const stepText = ({ sends, player, peer, label }: Step) =>
  `p${player}${sends ? '!' : '?'}p${peer}.l${label}`;
