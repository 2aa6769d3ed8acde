// Our whole run beside the search alone of Spin and of Rumur.
import type { Instance } from './families.ts';
import type { Cost } from './process.ts';
import { native } from './racetrack.ts';
import { count, duration, times, type Ratio } from './report.ts';

export interface RivalResult {
  /** Seconds to generate and compile the verifier. */
  build: number;
  search: Cost;
  /** If the search met a limit, its figures are lower bounds. */
  stopped: boolean;
  states: number;
}

export type Rivals = Record<string, (instance: Instance) => RivalResult>;

/** A lead is the rival's search over our `verify`, so below 1× we lose. */
export function race(instances: Instance[], rivals: Rivals) {
  const names = Object.keys(rivals);
  const headings = names.flatMap((name) => [`${name} builds`, 'searches', 'states', 'Lead']);
  const table = [['Session', 'verify', 'Shown by', ...headings]];
  const leads = new Map(names.map((name): [string, Ratio[]] => [name, []]));
  for (const instance of instances) {
    const ours = native(instance, 'verify');
    const theirs = Object.entries(rivals).flatMap(([name, rival]) => {
      const { build, search, stopped, states } = rival(instance);
      const lead = search.seconds / ours.seconds;
      leads.get(name)?.push({ of: instance.name, value: lead });
      const figures = [duration(search.seconds), count(states), times(lead)];
      return [duration(build), ...figures.map((figure) => (stopped ? `> ${figure}` : figure))];
    });
    table.push([instance.name, duration(ours.seconds), ours.evidence, ...theirs]);
    console.error(table.at(-1)?.join('  '));
  }
  return { table, leadsOver: (name: string) => leads.get(name) ?? [] };
}
