#include "search/outcome.hpp"

#include <algorithm>

#include "search/infer.hpp"
#include "search/reach.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

bool Standing::locks(Participant participant) const {
  return std::binary_search(locked.begin(), locked.end(), participant);
}

void Standing::addLocked(Participant participant) {
  outcome = Outcome::Locked;
  if (!locks(participant))
    locked.insert(std::lower_bound(locked.begin(), locked.end(), participant), participant);
}

Standing standingAt(Semantics& semantics, const State& state) {
  constexpr std::uint64_t kSearches = 8;
  const Lts& lts = semantics.lts();
  if (!lts.firstBusy(state)) return {state.queue == Queue{} ? Outcome::Finished : Outcome::Orphans};
  Standing standing;
  for (const Participant participant : lockedForGood(lts, state, Helpers::WakersOnly))
    standing.addLocked(participant);
  std::vector<bool> canMove(lts.model().participantCount());
  const Effort effort = effortFor(lts, state);
  const Allowance all = effort.times(kSearches).allow(lts.budget());
  for (const Participant participant : lts.unfinished(state)) {
    if (all.spent()) break;
    if (!lts.busy(state, participant)) continue;
    if (canMove[index(participant)] || standing.locks(participant) || !lts.moves(state, participant).empty())
      continue;
    const MoveSearch found = runForMove(semantics, state, participant, effort);
    if (found.settled && !found.run) standing.addLocked(participant);
    for (const Communication& step : found.run.value_or(Trace{})) canMove[index(step.player)] = true;
  }
  return standing;
}

}  // namespace racetrack
