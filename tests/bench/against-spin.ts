// The sections that run Spin.
import { exchange, GROWING, model, pipeline, races, servers, workers } from './families.ts';
import { plot, type Panel, type Point } from './plot.ts';
import { COMMANDS, native } from './racetrack.ts';
import { bounded, count, duration, memory, type Section } from './report.ts';
import { race } from './rivals.ts';
import { spin } from './spin.ts';

const SEARCH_SECONDS = 30;
const MODEL_SECONDS = 60;
const PLOTTED_SEARCH_SECONDS = 10;

export function comparison(): Section {
  const { table, leadsOver } = race(
    [exchange(2, 15, 1), exchange(1, 8, 3), pipeline(27), workers(50), races(20)],
    { Spin: (instance) => spin(instance, SEARCH_SECONDS) },
  );
  return {
    table,
    targets: [bounded("Spin's search alone, over our time", leadsOver('Spin'), 'at least', 1)],
  };
}

/** Each model is as large as Spin can build and search in about a minute. */
export function models(): Section {
  const { table, leadsOver } = race(
    [
      model('raft', { T: 3 }, 3),
      model('commit', { n: 6 }, 2),
      model('election', { n: 15 }, 3),
      model('window', { w: 100 }, 101),
      model('tcp', {}, 500),
      model('exactly-once', {}, 70),
      ...['mutex', 'cancel', 'heartbeat', 'saga'].map((name) => model(name, {}, 4)),
    ],
    { Spin: (instance) => spin(instance, MODEL_SECONDS) },
  );
  const leads = leadsOver('Spin');
  const better = leads.toSorted((a, b) => b.value - a.value).slice(0, leads.length / 2);
  return {
    table,
    targets: [
      bounded("On models, Spin's search alone over our time", leads, 'at least', 1),
      bounded('The same on half of them', better, 'at least', 10),
    ],
  };
}

/** Neither reduces, so both must store the same states. */
export function plainSearch(): Section {
  const instance = servers(11, 1);
  const ours = native(instance, 'verify', '--search', 'plain', '--timeout', '120');
  const theirs = spin(instance, SEARCH_SECONDS, ['-DNOREDUCE']);
  if (!theirs.stopped && ours.states !== theirs.states) {
    throw new Error(
      `${instance.name} has ${ours.states} states for us and ${theirs.states} for Spin.`,
    );
  }
  const row = (name: string, states: number, seconds: number, bytes: number) => [
    name,
    count(states),
    duration(seconds),
    memory(bytes),
    count(states / seconds),
    count(bytes / states),
  ];
  const ratio = (value: number) => [{ of: instance.name, value }];
  return {
    table: [
      [instance.name, 'States', 'Time', 'Memory', 'States a second', 'Bytes a state'],
      row('Racetrack', ours.states, ours.seconds, ours.bytes),
      row("Spin's search", theirs.states, theirs.search.seconds, theirs.storeBytes),
    ],
    targets: [
      bounded(
        "Our states a second, over Spin's",
        ratio(ours.states / ours.seconds / (theirs.states / theirs.search.seconds)),
        'at least',
        1,
      ),
      bounded(
        "Spin's bytes a state, over ours",
        ratio(theirs.storeBytes / theirs.states / (ours.bytes / ours.states)),
        'at least',
        1,
      ),
    ],
  };
}

export function growthPlot(): Section {
  const panels = GROWING.map(({ title, make, size: base, forSpin }): Panel => {
    const sizes = [2, 5, 10, 30, 100, 300, 1000].filter((size) => size <= 10 * base);
    const [infer = [], verify = []] = COMMANDS.map((command) =>
      sizes.map((size) => ({ size, seconds: native(make(size), command).seconds })),
    );
    const Spin: Point[] = [];
    for (const size of forSpin) {
      const { search, stopped } = spin(make(size), PLOTTED_SEARCH_SECONDS);
      Spin.push({ size, seconds: search.seconds, lowerBound: stopped });
      if (stopped) break;
    }
    return { title, series: { Spin, infer, verify } };
  });
  const last = (points: Point[]) =>
    points
      .slice(-1)
      .map(
        ({ size, seconds, lowerBound }) =>
          `${lowerBound ? '> ' : ''}${duration(seconds)} at n = ${count(size)}`,
      );
  const rows = panels.map(({ title, series }) => [
    title,
    ...[series.infer, series.verify, series.Spin].flatMap(last),
  ]);
  return {
    table: [['Last point of', 'infer', 'verify', "Spin's search"], ...rows],
    targets: [],
    plot: plot(panels),
  };
}
