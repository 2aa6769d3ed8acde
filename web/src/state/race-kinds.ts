import type { Race } from '../core/api.ts';

/** The gravest first. */
export const raceKinds = ['dangerous', 'unsettled', 'decisive', 'confluent', 'fake'] as const;
export type RaceKind = (typeof raceKinds)[number];

export const kindOf = ({ dangerous, kind }: Race): RaceKind =>
  dangerous ? 'dangerous' : (kind ?? 'unsettled');

export const gravestFirst = (races: Race[]) =>
  races.toSorted((a, b) => raceKinds.indexOf(kindOf(a)) - raceKinds.indexOf(kindOf(b)));
