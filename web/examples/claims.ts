// Puts what an example is said to show beside what the core computes.
import type {
  Command,
  Communication,
  CompareResult,
  DepthResult,
  NotImplementable,
  Premise,
  Request,
  Response,
  Rules,
  Trace,
  Untypable,
} from '../../wasm/types.ts';
import { kindOf, type RaceKind } from '../src/state/race-kinds.ts';

type Verified = 'lock-free' | 'locked' | 'orphans' | 'violated';

export interface Expectation {
  check?: 'typed' | 'untyped';
  /** One of the premises that the given type fails. */
  premise?: Premise;
  infer?: 'typed' | 'untyped';
  reason?: Untypable['reason'];
  /** `orphans`: lock-free, but under `noOrphans` a message is never read. */
  verify?: Verified;
  /** What `verify` says when constants are given other values. */
  turned?: { set: Record<string, number>; verify: Verified }[];
  project?: 'implementable' | 'left-waiting' | NotImplementable['reason'];
  /** What `compare` says of the text and `other`. */
  compare?: CompareResult['verdict'];
  /** The least sets of further switches that give a type. */
  typedWith?: (keyof Rules)[][];
  /** The kind of each race, in any order. */
  races?: RaceKind[];
  /** The text of each branch that no run takes. */
  unused?: string[];
  depths?: DepthResult['depths'];
  /** What the type can and cannot do after the trace, and whether it is bounded then. */
  step?: {
    trace: Trace;
    typeEnables?: Communication[];
    typeRefuses?: Communication[];
    bounded?: boolean;
  };
}

/** An entry of index.json. Its text is in `${id}.session`. */
export interface Example {
  id: string;
  title: string;
  group: 'paper' | 'departures' | 'races' | 'classics' | 'protocols' | 'extensions' | 'models';
  notice: string;
  options?: Partial<Rules> & { optional?: string[] };
  /** A new version of the text, for Compare. */
  other?: string;
  paper?: { section: string; claim: string };
  expect: Expectation;
}

export interface Claim {
  claimed: string;
  computed: string;
  agrees: boolean;
}

export type Respond = <C extends Command>(
  request: Request<C>,
) => Response<C> | Promise<Response<C>>;

interface Subject {
  expect: Expectation;
  other?: string;
  document: { text: string } & Partial<Rules>;
  respond: Respond;
}

const WORDING = {
  check: { typed: 'the given type fits', untyped: 'the given type does not fit' },
  infer: { typed: 'a type exists', untyped: 'no type exists' },
} as const;

/** As in the core's messages, text between backticks is notation. */
const notation = (text: string) => `\`${text}\``;

const listOf = (items: string[]) => items.toSorted().join(', ') || 'none';

function compare(claimed: string, computed: string): Claim {
  return { claimed, computed, agrees: claimed === computed };
}

function noResult(verdict: string): string {
  if (verdict === 'error') return 'an error';
  return verdict === 'unknown' ? 'unknown: a limit was reached' : verdict;
}

async function typingClaims({ expect, document, respond }: Subject): Promise<Claim[]> {
  if (!expect.check && !expect.premise) return [];
  const claimed = WORDING.check[expect.check ?? 'untyped'];
  const answer = await respond<'check'>({
    command: 'check',
    ...document,
    alternative: false,
    assertions: false,
  });
  if (answer.verdict !== 'typed' && answer.verdict !== 'untyped') {
    return [compare(claimed, noResult(answer.verdict))];
  }
  if (!answer.given) return [compare(claimed, 'no type is given')];
  const claims = [compare(claimed, WORDING.check[answer.verdict])];
  if (expect.premise) {
    const failing =
      answer.verdict === 'untyped' ? answer.failures.map(({ premise }) => premise) : [];
    const premises = [...new Set(failing)];
    claims.push({
      claimed: `fails: ${expect.premise}`,
      computed: `fails: ${premises.join(', ') || 'nothing'}`,
      agrees: premises.includes(expect.premise),
    });
  }
  return claims;
}

async function inferenceClaims({ expect, document, respond }: Subject): Promise<Claim[]> {
  if (!expect.infer && !expect.reason && !expect.typedWith) return [];
  const claimed = WORDING.infer[expect.infer ?? 'untyped'];
  const answer = await respond<'infer'>({ command: 'infer', ...document });
  if (answer.verdict !== 'typed' && answer.verdict !== 'untyped') {
    return [compare(claimed, noResult(answer.verdict))];
  }
  const claims = [compare(claimed, WORDING.infer[answer.verdict])];
  if (expect.reason) {
    const reason = answer.verdict === 'untyped' ? answer.reason : 'none';
    claims.push(compare(`reason: ${expect.reason}`, `reason: ${reason}`));
  }
  if (expect.typedWith) {
    const describe = (sets: string[][] = []) =>
      `typed with: ${listOf(sets.map((set) => set.join(' and ')))}`;
    const found = answer.verdict === 'untyped' ? answer.typedWith?.switches : undefined;
    claims.push(compare(describe(expect.typedWith), describe(found)));
  }
  return claims;
}

async function lockClaims({ expect, document, respond }: Subject): Promise<Claim[]> {
  if (!expect.verify) return [];
  const { verdict } = await respond<'verify'>({ command: 'verify', ...document });
  return [
    compare(
      expect.verify,
      verdict === 'unknown' || verdict === 'error' ? noResult(verdict) : verdict,
    ),
  ];
}

async function dialClaims({ expect, document, respond }: Subject): Promise<Claim[]> {
  const claims: Claim[] = [];
  for (const { set, verify } of expect.turned ?? []) {
    const values = Object.entries(set)
      .map(([name, value]) => `${name} = ${value}`)
      .join(', ');
    const { verdict } = await respond<'verify'>({ command: 'verify', ...document, set });
    claims.push(compare(`with ${values}: ${verify}`, `with ${values}: ${noResult(verdict)}`));
  }
  return claims;
}

async function projectionClaims({ expect, document, respond }: Subject): Promise<Claim[]> {
  if (!expect.project) return [];
  const wording = (found: string) =>
    found === 'implementable' || found === 'left-waiting' ? found : `not implementable: ${found}`;
  const answer = await respond<'project'>({ command: 'project', ...document });
  const computed =
    answer.verdict === 'unknown' || answer.verdict === 'error'
      ? noResult(answer.verdict)
      : wording(answer.verdict === 'not-implementable' ? answer.reason : answer.verdict);
  return [compare(wording(expect.project), computed)];
}

async function propertyClaims({ expect, document, respond }: Subject): Promise<Claim[]> {
  if (!expect.races && !expect.unused) return [];
  const answer = await respond<'properties'>({ command: 'properties', ...document });
  if (answer.verdict) return [compare('its properties are known', noResult(answer.verdict))];
  const unused = answer.unused?.map(({ from, to }) => document.text.slice(from, to));
  const found = { races: answer.races.map(kindOf), unused: unused ?? ['unknown'] };
  return (['races', 'unused'] as const).flatMap((field) => {
    const claimed = expect[field];
    return claimed
      ? compare(`${field}: ${listOf(claimed)}`, `${field}: ${listOf(found[field])}`)
      : [];
  });
}

function describeDepths(type: string, depths: DepthResult['depths'][string] = {}): string {
  const players = Object.entries(depths).sort(([a], [b]) => (a < b ? -1 : 1));
  return `depths in ${notation(type)}: ${players.map(([player, depth]) => `${notation(player)} ${String(depth)}`).join(', ') || 'none'}`;
}

async function depthClaims({ expect, document, respond }: Subject): Promise<Claim[]> {
  if (!expect.depths) return [];
  const answer = await respond<'depth'>({ command: 'depth', ...document });
  return Object.entries(expect.depths).map(([type, depths]) =>
    compare(
      describeDepths(type, depths),
      answer.verdict ? noResult(answer.verdict) : describeDepths(type, answer.depths[type]),
    ),
  );
}

async function stepClaims({ expect, document, respond }: Subject): Promise<Claim[]> {
  if (!expect.step) return [];
  const { trace, typeEnables = [], typeRefuses = [], bounded } = expect.step;
  const theType = trace.length > 0 ? `after ${notation(trace.join(' '))} the type` : 'the type';
  const answer = await respond<'step'>({ command: 'step', ...document, trace });

  const ability = (step: Communication, can: boolean) =>
    `${theType} ${can ? 'can' : 'cannot'} do ${notation(step)}`;
  const found = (step: Communication) => {
    if (answer.verdict) return noResult(answer.verdict);
    return answer.type
      ? ability(step, answer.type.includes(step))
      : `${theType} does not move at all`;
  };
  const claims = [
    ...typeEnables.map((step) => compare(ability(step, true), found(step))),
    ...typeRefuses.map((step) => compare(ability(step, false), found(step))),
  ];
  if (bounded !== undefined) {
    const boundedness = (holds: boolean) => `${theType} is ${holds ? 'bounded' : 'not bounded'}`;
    const depth = answer.verdict
      ? answer
      : await respond<'depth'>({ command: 'depth', text: answer.document });
    claims.push(
      compare(
        boundedness(bounded),
        depth.verdict ? noResult(depth.verdict) : boundedness(depth.bounded),
      ),
    );
  }
  return claims;
}

async function comparisonClaims({ expect, other, document, respond }: Subject): Promise<Claim[]> {
  if (!expect.compare) return [];
  const { verdict } = await respond<'compare'>({ command: 'compare', ...document, other });
  return [compare(`the new version: ${expect.compare}`, `the new version: ${verdict}`)];
}

/** Asks one request at a time, so `respond` may be a single worker. */
export async function checkClaims(
  example: Example,
  text: string,
  respond: Respond,
): Promise<Claim[]> {
  const subject = {
    expect: example.expect,
    other: example.other,
    document: { text, ...example.options },
    respond,
  };
  const claims: Claim[] = [];
  for (const kind of [
    typingClaims,
    inferenceClaims,
    lockClaims,
    dialClaims,
    propertyClaims,
    projectionClaims,
    depthClaims,
    stepClaims,
    comparisonClaims,
  ]) {
    claims.push(...(await kind(subject)));
  }
  return claims;
}
