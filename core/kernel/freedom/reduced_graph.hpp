#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/closed_graph.hpp"
#include "kernel/freedom/balances.hpp"

namespace racetrack {

// States, over single queues or sets of them, each with the participants whose moves it follows.
struct ReducedGraph {
  ClosedGraph states{};
  // How many movers each member has. They follow those of the one before.
  std::vector<std::uint32_t> counts{};
  std::vector<Participant> movers{};
  // Also the messages that their receiver never looks for. Orphans and balances need them.
  bool keepsAll = false;
  // Over sets. A member that one of these excludes stands for nothing that a run reaches, and owes nothing.
  std::vector<Weights> balances{};
  // Over single queues. A mover needs nobody beside it if `canBeWoken` says no. Coq does not check that.
  bool followsFlow = false;

  void addMember() { counts.push_back(0); }
  void addStepOf(Participant mover) {
    if (counts.back() > 0 && movers.back() == mover) return;
    movers.push_back(mover);
    ++counts.back();
  }
};

// Appends the movers' steps. A message that its receiver never looks for is dropped, unless `keepsAll`. Over
// sets, a step that may or may not leave its channel empty has a successor for each case: a type cannot ask
// whether a channel is empty, but this proof can.
void followMovers(Semantics& semantics, const Lts& lts, const State& state,
                  std::span<const Participant> movers, bool keepsAll, std::vector<Successor>& successors);
void splitOnEmptiness(Semantics& semantics, std::vector<Successor>& successors);

// The reduced graph's members, if it is closed and nobody else can change what a member's movers may do.
// `start` is a state over single queues.
std::optional<Unfolding> unfoldReduced(Semantics& semantics, const ReducedGraph& reduced, const State& start);

// Whether it unfolds, and from every queue of every member each participant can get to move, or to a member
// where it is safe; or else each busy one to move, and with `noOrphans` each channel to be read.
// docs/algorithms.md has the argument. False also when the allowance runs out.
bool showsLockFreedom(Semantics& semantics, const ReducedGraph& reduced, const State& start, bool noOrphans,
                      const Allowance& allowance);

}  // namespace racetrack
