#pragma once

#include <array>
#include <vector>

#include "kernel/scope.hpp"

namespace racetrack {

// The states of a session with the moves of a scope, breadth first, as far as it has been asked to go.
// Nothing else can add to it, so it needs no check.
class StateSpace {
 public:
  explicit StateSpace(Semantics& semantics, Scope scope = {})
      : lts_(&semantics.lts()), scope_(scope), states_(semantics.setup(), Node{0, lts_->initial()}) {}

  // The states on these runs from the start with all their moves, in place of the nearest ones. A run counts
  // as far as it can be taken.
  StateSpace(Semantics& semantics, std::span<const Trace> runs) : StateSpace(semantics) {
    for (const Trace& run : runs) {
      std::uint32_t node = 0;
      for (const Communication& step : run) {
        const std::optional<State> next = lts_->take(states_.at(node), step);
        if (!next) break;
        states_.expand(node, std::array{Successor{step, {0, *next}}});
        node = states_.graph.successors(node).front();
      }
    }
    std::vector<Successor> successors;
    for (std::uint32_t node = 0, end = states_.size(); node < end; ++node, successors.clear()) {
      allMoves(*lts_, states_.nodes[node], successors);
      states_.expand(node, successors);
    }
  }

  void grow(const Allowance& allowance) {
    for (std::vector<Successor> successors; !states_.closed() && !allowance.spent(); successors.clear()) {
      scope_.follow(*lts_, states_.nodes[states_.expanded()], successors);
      states_.expand(states_.expanded(), successors);
    }
  }

  [[nodiscard]] const Lts& lts() const { return *lts_; }
  [[nodiscard]] Scope scope() const { return scope_; }
  [[nodiscard]] const Unfolding& states() const { return states_; }

 private:
  const Lts* lts_;
  Scope scope_;
  Unfolding states_;
};

}  // namespace racetrack
