#pragma once

#include <vector>

#include "semantics/semantics.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// The states of a session with all their moves, breadth first, as far as it has been asked to go. Nothing
// else can add to it, so it needs no check.
class StateSpace {
 public:
  explicit StateSpace(Semantics& semantics)
      : lts_(&semantics.lts()), states_(semantics.setup(), Node{0, lts_->initial()}) {}

  void grow(const Allowance& allowance) {
    for (std::vector<Successor> successors; !states_.closed() && !allowance.spent(); successors.clear()) {
      allMoves(*lts_, states_.nodes[states_.expanded()], successors);
      states_.expand(states_.expanded(), successors);
    }
  }

  [[nodiscard]] const Lts& lts() const { return *lts_; }
  [[nodiscard]] const Unfolding& states() const { return states_; }

 private:
  const Lts* lts_;
  Unfolding states_;
};

}  // namespace racetrack
