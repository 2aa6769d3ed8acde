#pragma once

#include <optional>

#include "search/effort.hpp"
#include "semantics/goal.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// If neither is set, the search did not settle.
struct Reach {
  std::optional<Trace> run;        // A run whose last step reaches the goal. Only over single queues.
  std::optional<Unfolding> never;  // For `isOutOfReach`.
};

// A shortest run, over single queues alone.
Reach findRun(const Lts& lts, const Goal& goal, const Allowance& allowance);

// The goal starts in a state of `lts`. Where single queues do not settle it, sets of them are tried.
Reach reach(Semantics& semantics, const Lts& lts, const Goal& goal, Effort effort);

// Any run, not a shortest one. Random paths get past the interleavings that `findRun` takes one by one.
std::optional<Trace> diveForRun(const Lts& lts, const Goal& goal, Effort effort);

// Whether a participant can move from a state over single queues. If it is settled and there is no run, the
// kernel has accepted that there is none.
struct MoveSearch {
  std::optional<Trace> run;
  bool settled = false;
};
MoveSearch runForMove(Semantics& semantics, const State& state, Participant participant, Effort effort);

// A family from a node over single queues in which no node fails: of single queues if that closes, else of
// sets.
std::optional<Unfolding> findClosed(Semantics& semantics, const Node& start, const Expand& expand,
                                    Effort effort);

}  // namespace racetrack
