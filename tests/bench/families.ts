// The sessions in families/, at any size.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './process.ts';

export interface Instance {
  name: string;
  text: string;
  /** The shortest channels with which Spin finds no deadlock that the session lacks. */
  capacity: number;
  faulty: boolean;
}

/** The values go into the text, so that an instance can be handed to anything as it is. */
function textOf(file: string, values: Record<string, number>): string {
  return readFileSync(join(root, file), 'utf8').replace(
    /^let (\w+) = .*$/gm,
    (line, name: string) => (name in values ? `let ${name} = ${values[name]}` : line),
  );
}

const nameOf = (family: string, sizes: Record<string, number>) =>
  Object.keys(sizes).length > 0 ? `${family}(${Object.values(sizes).join()})` : family;

function instance(
  family: string,
  sizes: Record<string, number>,
  faulty = false,
  capacity = 1,
): Instance {
  const text = textOf(`tests/bench/families/${family}.session`, {
    ...sizes,
    fault: Number(faulty),
  });
  return { name: nameOf(family, sizes), text, capacity, faulty };
}

/** One of the playground's models. Where its queues are unbounded, Spin sees only `capacity` of them. */
export function model(name: string, sizes: Record<string, number>, capacity: number): Instance {
  const text = textOf(`web/examples/model-${name}.session`, sizes);
  return { name: `model ${nameOf(name, sizes)}`, text, capacity, faulty: false };
}

export const exchange = (labels: number, burst: number, pairs: number, fault?: boolean) =>
  instance('exchange', { labels, burst, pairs }, fault, burst);
export const workers = (n: number, fault?: boolean) => instance('workers', { n }, fault);
export const pipeline = (n: number, fault?: boolean) => instance('pipeline', { n }, fault);
export const races = (n: number, fault?: boolean) => instance('races', { n }, fault);
export const servers = (clients: number, groups: number) =>
  instance('servers', { clients, groups });
export const philosophers = (n: number) => instance('philosophers', { n }, true);
export const ordered = (n: number) => instance('ordered', { n });
export const votes = (n: number) => instance('votes', { n });
export const commit = (n: number) => instance('commit', { n });
export const rounds = (n: number) => instance('rounds', { n });
export const helper = (n: number) => instance('helper', { n }, false, n);
export const leases = (n: number) => instance('leases', { n }, false, 2);
export const wide = (n: number) => instance('wide', { n });
export const relay = (n: number) => instance('relay', { n }, false, n);
export const terms = (T: number) => instance('terms', { T });
export const gossip = (n: number) => instance('gossip', { n });

/** Each is measured at `size` and at ten times that. Spin's sizes end where it gives up or has too many channels. */
export const GROWING = [
  {
    title: 'exchange(2,n,1)',
    make: (n: number, fault?: boolean) => exchange(2, n, 1, fault),
    size: 10,
    forSpin: [2, 5, 10, 13, 16, 20],
  },
  { title: 'workers(n)', make: workers, size: 100, forSpin: [2, 10, 50] },
  { title: 'pipeline(n)', make: pipeline, size: 100, forSpin: [2, 5, 10, 16, 20, 25, 30] },
  { title: 'races(n)', make: races, size: 30, forSpin: [2, 10, 30] },
];
