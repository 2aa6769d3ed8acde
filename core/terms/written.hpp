#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "terms/session.hpp"

namespace racetrack {

// Terms as they were written: nothing is merged, and branches keep their order.

template <class Id>
const Branch<Id>* writtenBranch(const Graph<Id>& graph, Id node, const Communication& step) {
  const auto all = graph.branches(node);
  const auto found = std::find_if(all.begin(), all.end(),
                                  [&](const auto& b) { return b.by(step.player) == step.asWritten(); });
  return found == all.end() ? nullptr : &*found;
}

// The written process of every participant after a run of the session.
std::vector<ProcessId> writtenProcessesAfter(const Session& written, std::span<const Communication> run,
                                             Budget& budget);

}  // namespace racetrack
