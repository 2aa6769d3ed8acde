#pragma once

#include <vector>

#include "semantics/diagrams/state_sets.hpp"

namespace racetrack {

// A set of states that a search claims no step leaves, as a decision diagram with the levels that
// `StateLayout` gives its `order`. It is plain data, and points into no store of the search.
struct ClosedDiagram {
  struct Edge {
    std::uint32_t value = 0;  // As in `StateLayout`, but a channel's word is one of `words`.
    std::uint32_t rest = 0;   // A node of the next level. Below the last there is only node 0.
  };
  using Node = std::vector<Edge>;

  std::vector<Participant> order;
  std::vector<std::vector<Label>> words;
  std::vector<std::vector<Node>> levels;  // The set is the first node of the first.
};

// The set, or the empty one unless it is well formed, holds `start` and is closed under the steps of `sets`.
Diagram closedSetOf(StateSets& sets, const ClosedDiagram& claimed, const State& start);

}  // namespace racetrack
