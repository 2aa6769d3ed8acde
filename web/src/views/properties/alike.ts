import type { Race } from '../../core/api.ts';
import { kindOf } from '../../state/race-kinds.ts';

/** Races that have one name: their kind, their reader and their line. An `any` makes many. */
export type Alike = [Race, ...Race[]];

export function alike(races: Race[]): Alike[] {
  const groups = new Map<string, Alike>();
  for (const race of races) {
    const name = `${kindOf(race)} ${race.participant} ${race.spans[0]?.line}`;
    if (!groups.get(name)?.push(race)) groups.set(name, [race]);
  }
  return [...groups.values()];
}
