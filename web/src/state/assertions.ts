// What an assertion's result is called, and how its run is opened.
import type { Asserted } from '../core/api.ts';
import { bringViewsIntoSight } from '../parts/panel.ts';
import { showEvidence } from './trace.ts';

export const standingOf = ({ holds }: Asserted) =>
  holds === null ? 'open' : holds ? 'holds' : 'fails';

export function showRunOf(assertion: Asserted) {
  const { line, message, details, trace, participants } = assertion;
  if (!trace) return;
  const lead = `The assertion on line ${line} ${standingOf(assertion)}.`;
  showEvidence({
    message: [lead, message, ...details].join(' '),
    steps: trace,
    marked: participants,
  });
  bringViewsIntoSight();
}
