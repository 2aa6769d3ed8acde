#pragma once

#include <vector>

#include "semantics/goal.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// What a search shows to the detectors. A graph of single queues holds only what runs do, so it shows that
// something can happen. A closed graph holds all that runs do, so it shows that something cannot.
struct StateGraph {
  const Lts& lts;
  const Unfolding& states;
  std::uint32_t expanded;  // The later nodes have no edges yet.
  // If not, it is a derivation. Its paths are then the runs up to the order of independent steps, and each
  // reader finds there all that it ever finds.
  bool allMoves;

  [[nodiscard]] std::uint32_t size() const { return states.graph.size(); }
  [[nodiscard]] bool real() const { return !states.overSets; }
  [[nodiscard]] bool closed() const { return expanded == size(); }
  [[nodiscard]] const State& at(std::uint32_t node) const { return states.nodes[node].state; }

  // Calls `visit(source, step, edge)`.
  template <class Visit>
  void forEachEdge(Visit&& visit) const {
    for (std::uint32_t node = 0; node < expanded; ++node) {
      lts.budget().keepTime();
      for (std::uint32_t edge = states.graph.firstEdge(node); edge < states.graph.endEdge(node); ++edge)
        visit(node, states.steps[edge], edge);
    }
  }
};

// After the trace, the cycle repeats for ever.
struct Lasso {
  Trace trace;
  Trace cycle;
};

// The nodes, of a real graph with all moves, at which the goal's move is due and no run makes it. `parents`
// is the graph reversed.
std::vector<bool> whereNeverMade(const StateGraph& graph, const Digraph& parents, const Goal& due);

}  // namespace racetrack
