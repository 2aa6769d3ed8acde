#include "search/runs/outcome.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "search/explore/tempers.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

void searchForLocked(Semantics& semantics, const State& state, Standing& standing) {
  constexpr std::uint64_t kSearches = 8;
  const Lts& lts = semantics.lts();
  std::set<Participant> waiting;
  for (const Participant p : lts.unfinished(state)) {
    if (lts.busy(state, p) && !standing.locks(p) && !lts.enabled(state, p)) waiting.insert(p);
  }
  if (waiting.empty()) return;
  const Effort effort = effortFor(lts, state);
  // A plain run lets most of them move, for far less than a search each.
  runUntil(lts, state, effort, [&](const Communication& step) {
    waiting.erase(step.player);
    return waiting.empty();
  });
  for (const Allowance all = effort.times(kSearches).allow(lts.budget()); !waiting.empty() && !all.spent();) {
    const Participant participant = waiting.extract(waiting.begin()).value();
    const Reach found = prospectOf(semantics, state, participant, effort);
    if (found.never) standing.addLocked(participant);
    for (const Communication& step : found.run.value_or(Trace{})) waiting.erase(step.player);
  }
}

}  // namespace

bool Standing::locks(Participant participant) const {
  return std::binary_search(locked.begin(), locked.end(), participant);
}

void Standing::addLocked(Participant participant) {
  outcome = Outcome::Locked;
  if (!locks(participant))
    locked.insert(std::lower_bound(locked.begin(), locked.end(), participant), participant);
}

Reach prospectOf(Semantics& semantics, const State& state, Participant participant, Effort effort) {
  const Goal move = moveOf(participant, state);
  Reach found = reach(semantics, semantics.lts(), move, effort);
  if (found.never && !isOutOfReach(semantics, semantics.lts(), move, *found.never))
    throw std::logic_error("the kernel refused a proof that a participant never moves");
  return found;
}

Standing standingAt(Semantics& semantics, const State& state) {
  const Lts& lts = semantics.lts();
  if (!lts.firstBusy(state)) return {state.queue == Queue{} ? Outcome::Finished : Outcome::Orphans};
  Standing standing;
  for (const Participant participant : lockedForGood(lts, state, Helpers::WakersOnly))
    standing.addLocked(participant);
  try {
    searchForLocked(semantics, state, standing);
  } catch (const LimitReached& limit) {
    // A limit on states that allows the run itself must not be lost to this search.
    if (limit.resource != Resource::States) throw;
  }
  return standing;
}

// A lock lasts, so halving finds its start. Whatever is missed, the state returned is one seen to be locked.
std::uint32_t stepsUntilLocked(Semantics& semantics, const Run& run) {
  std::uint32_t lockedAt = size32(run.trace);
  semantics.lts().budget().briefly([&] {
    for (std::uint32_t from = 0; from < lockedAt;) {
      const std::uint32_t middle = from + (lockedAt - from) / 2;
      if (standingAt(semantics, run.at(middle)).outcome == Outcome::Locked) {
        lockedAt = middle;
      } else {
        from = middle + 1;
      }
    }
    return true;
  });
  return lockedAt;
}

}  // namespace racetrack
