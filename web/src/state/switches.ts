// Links, drafts, requests and the boxes under the editor follow the core's table of switches.
import { switches } from '../../../wasm/tables.ts';
import type { Rules } from '../core/api.ts';

export { switches };

/** The rules among `settings`, and the paper's where it names none. */
export const rulesOf = (settings: Partial<Rules>) =>
  Object.fromEntries(
    switches.map(({ name, off }) => [name, settings[name] ?? off]),
  ) as Partial<Rules> as Rules;

/** The settings that turn these switches on. */
export const rulesWith = (chosen: (keyof Rules)[]): Partial<Rules> =>
  Object.fromEntries(
    switches.filter(({ name }) => chosen.includes(name)).map(({ name, on }) => [name, on]),
  );

/** Under which the processes of a projection have the protocol as their type. */
export const rulesOfProjection: Partial<Rules> = Object.fromEntries(
  switches.filter(({ inProjection, on }) => inProjection === on).map(({ name, on }) => [name, on]),
);

/** What is switched on, in the words of a sentence. */
export const switchedOn = (rules: Rules) =>
  switches.filter(({ name, on }) => rules[name] === on).map(({ title }) => title.toLowerCase());

/** The titles of these switches, as a part of a sentence. */
export const titlesOf = (chosen: (keyof Rules)[]) =>
  new Intl.ListFormat('en-GB').format(
    switches.filter(({ name }) => chosen.includes(name)).map(({ title }) => title.toLowerCase()),
  );
