// The sections on many participants with real races, where the paper's rules give no type.
import {
  commit,
  gossip,
  ordered,
  philosophers,
  servers,
  votes,
  type Instance,
} from './families.ts';
import { native, webAssembly } from './racetrack.ts';
import { bounded, count, duration, memory, times, type Ratio, type Section } from './report.ts';
import { spin } from './spin.ts';

const SEARCH_SECONDS = 5;
const REACH_SECONDS = 8;
const REACH_BYTES = 2 ** 30;

/** The same session as `votes(n)`, whose half a million branches at n = 100 are more than a family may have. */
function votesWrittenOut(n: number): Instance {
  const upTo = (end: number) => Array.from({ length: end }, (_, i) => i);
  const voters = upTo(n).map((i) => `v${i + 1}`);
  const tellAll = (label: string) => voters.map((voter) => `${voter}!${label}; `).join('');
  const after = (heard: number, ayes: number) =>
    heard < n ? `C${heard}_${ayes}` : 2 * ayes > n ? 'Y' : 'N';
  const counting = upTo(n).flatMap((heard) =>
    upTo(heard + 1).map((ayes) => {
      const answers = `{yes;${after(heard + 1, ayes + 1)},no;${after(heard + 1, ayes)}}`;
      return `${after(heard, ayes)} = ${voters.map((voter) => `${voter}?${answers}`).join('+')}`;
    }),
  );
  const text = [
    `K = ${tellAll('ask')}${after(0, 0)}`,
    ...counting,
    `Y = ${tellAll('commit')}K`,
    `N = ${tellAll('abort')}K`,
    'V = k?ask; (k!yes; D (+) k!no; D)',
    'D = k?commit; V + k?abort; V',
    ['k[K]', ...voters.map((voter) => `${voter}[V]`)].join(' || '),
  ].join('\n');
  return { ...votes(n), text };
}

export function crowdsAgainstSpin(): Section {
  const table = [['Session', 'verify', 'Shown by', "Spin's search", 'Its states', 'Lead']];
  const leads: Ratio[] = [];
  for (const instance of [
    ...[8, 30].map(philosophers),
    ...[4, 8].map(ordered),
    ...[4, 10].map(votes),
    ...[4, 11].map((clients) => servers(clients, 1)),
    ...[3, 6].map(commit),
    ...[3, 5].map(gossip),
  ]) {
    const ours = native(instance, 'verify');
    const { search, stopped, states } = spin(instance, SEARCH_SECONDS);
    const lead = search.seconds / ours.seconds;
    const theirs = [duration(search.seconds), count(states), times(lead)];
    table.push([
      instance.name,
      duration(ours.seconds),
      ours.evidence,
      ...theirs.map((figure) => (stopped ? `> ${figure}` : figure)),
    ]);
    leads.push({ of: instance.name, value: lead });
  }
  return {
    table,
    targets: [bounded("With real races, Spin's search alone over our time", leads, 'at least', 1)],
  };
}

export function reach(): Section {
  const table = [['Session', 'verify', 'Memory', 'Shown by', 'WebAssembly', 'Ratio']];
  const used: Ratio[] = [];
  const slowdowns: Ratio[] = [];
  for (const instance of [philosophers(500), ordered(60), votesWrittenOut(100), servers(5000, 1)]) {
    const { seconds, bytes, evidence } = native(instance, 'verify');
    const wasm = webAssembly(instance, 'verify');
    table.push([
      instance.name,
      duration(seconds),
      memory(bytes),
      evidence,
      duration(wasm),
      times(wasm / seconds),
    ]);
    used.push({ of: instance.name, value: Math.max(seconds / REACH_SECONDS, bytes / REACH_BYTES) });
    slowdowns.push({ of: instance.name, value: wasm / seconds });
  }
  const [few, many] = [50, 500].map((n) => native(philosophers(n), 'verify').traceLength);
  const longer = [{ of: 'philosophers(n)', value: many! / few! }];
  return {
    table,
    targets: [
      bounded('Time and memory on the largest crowds, over 8 s and 1 GiB', used, 'at most', 1),
      bounded("On those, WebAssembly's time over the native time", slowdowns, 'at most', 2),
      bounded("A deadlock's trace at ten times the size", longer, 'at most', 12),
    ],
  };
}

export function fairServer(): Section {
  const small = native(servers(100, 1), 'infer', '--fair');
  const large = native(servers(1000, 1), 'infer', '--fair');
  const ratio = (value: number) => [{ of: 'servers(n,1)', value }];
  const [slower, longer] = [large.seconds / small.seconds, large.typeLength / small.typeLength];
  return {
    table: [
      ['Clients', 'infer --fair', "Type's characters"],
      ['100', duration(small.seconds), count(small.typeLength)],
      ['1,000', duration(large.seconds), count(large.typeLength)],
    ],
    targets: [
      bounded('Time for a fair type at ten times the clients', ratio(slower), 'at most', 20),
      bounded("That type's length at ten times the clients", ratio(longer), 'at most', 12),
    ],
  };
}
