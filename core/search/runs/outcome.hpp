#pragma once

#include <vector>

#include "search/explore/reach.hpp"
#include "search/explore/walker.hpp"

namespace racetrack {

enum class Outcome : std::uint8_t { Finished, Orphans, Locked, Running, Violated };
constexpr auto namesOf(Outcome /*any*/) {
  return enumNames("finished", "orphans", "locked", "running", "violated");
}

struct Standing {
  Outcome outcome = Outcome::Running;
  std::vector<Participant> locked{};  // Sorted. A brief search finds them, so there may be more.

  [[nodiscard]] bool locks(Participant participant) const;
  void addLocked(Participant participant);
};

// `reach` for the participant's next move, with the kernel's check if there is none.
Reach prospectOf(Semantics& semantics, const State& state, Participant participant, Effort effort);

// How a run that has come to this state stands.
Standing standingAt(Semantics& semantics, const State& state);

// For a run whose last state is locked: after how few steps a brief search already finds a lock.
std::uint32_t stepsUntilLocked(Semantics& semantics, const Run& run);

}  // namespace racetrack
