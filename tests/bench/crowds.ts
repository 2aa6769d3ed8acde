// The sections on many participants with real races, where the paper's rules give no type.
import {
  commit,
  exchange,
  gossip,
  helper,
  leases,
  model,
  ordered,
  philosophers,
  pipeline,
  relay,
  servers,
  terms,
  votes,
} from './families.ts';
import { native, webAssembly } from './racetrack.ts';
import { bounded, count, duration, memory, times, type Ratio, type Section } from './report.ts';
import { race } from './rivals.ts';
import { rumur } from './rumur.ts';
import { spin } from './spin.ts';

const SEARCH_SECONDS = 20;
const REACH_SECONDS = 10;
const REACH_BYTES = 2 ** 30;

export function crowdsAgainstSpin(): Section {
  const { table, leadsOver } = race(
    [philosophers(32), ordered(8), votes(10), servers(14, 1), helper(7), gossip(6), commit(6)],
    { Spin: (instance) => spin(instance, SEARCH_SECONDS) },
  );
  const target = "With real races, Spin's search alone over our time";
  return { table, targets: [bounded(target, leadsOver('Spin'), 'at least', 1)] };
}

export function againstRumur(): Section {
  const { table, leadsOver } = race(
    [
      exchange(2, 3, 2),
      pipeline(6),
      philosophers(5),
      ordered(5),
      votes(6),
      servers(10, 1),
      helper(6),
      commit(5),
    ],
    { Rumur: (instance) => rumur(instance, SEARCH_SECONDS) },
  );
  const target = "Rumur's search alone, over our time";
  return { table, targets: [bounded(target, leadsOver('Rumur'), 'at least', 1)] };
}

/** On sessions that no type settles. `--search plain` takes far longer on each. */
export function strategy(): Section {
  const table = [['Session', 'verify', '--search reduced', 'Ratio']];
  const ratios: Ratio[] = [];
  for (const instance of [terms(3), helper(400), helper(600), relay(7), commit(9), votes(11)]) {
    const [auto, reduced] = [
      native(instance, 'verify'),
      native(instance, 'verify', '--search', 'reduced'),
    ];
    const value = auto.seconds / reduced.seconds;
    table.push([instance.name, duration(auto.seconds), duration(reduced.seconds), times(value)]);
    ratios.push({ of: instance.name, value });
  }
  return {
    table,
    targets: [bounded("The default's time, over that of the reduced search", ratios, 'at most', 2)],
  };
}

export function reach(): Section {
  const table = [['Session', 'verify', 'Memory', 'Shown by', 'WebAssembly', 'Ratio']];
  const used: Ratio[] = [];
  const slowdowns: Ratio[] = [];
  for (const instance of [
    model('raft', { T: 3 }, 1),
    model('commit', { n: 20 }, 1),
    commit(20),
    model('election', { n: 50 }, 1),
    votes(100),
    helper(50),
    leases(30),
    philosophers(500),
    ordered(60),
    servers(5000, 1),
  ]) {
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
      bounded('Time and memory on the largest sessions, over 10 s and 1 GiB', used, 'at most', 1),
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
