#pragma once

#include <optional>

#include "kernel/closed_graph.hpp"
#include "search/explore/effort.hpp"

namespace racetrack {

// Whether a run can take a certain step. If neither is set, the search did not settle it.
struct Reach {
  std::optional<Trace> run;          // Its last step reaches the goal. Only over single queues.
  std::optional<ClosedGraph> never;  // For `isOutOfReach`.

  explicit operator bool() const { return run || never; }
};

// The one way to ask that, and so whether a participant can move. The goal starts in a state of `lts`. It
// tries for a shortest run, then for a move by random runs, which get past the interleavings, and then sets
// of queues.
Reach reach(Semantics& semantics, const Lts& lts, const Goal& goal, Effort effort);

// The first of those alone.
std::optional<Trace> shortestRun(const Lts& lts, const Goal& goal, const Allowance& allowance);

// A graph from a node of `lts` in which no node fails: of single queues if that closes, else of sets.
std::optional<Unfolding> findClosed(Semantics& semantics, const Lts& lts, const Node& start,
                                    const Expand& expand, Effort effort);

}  // namespace racetrack
