#pragma once

#include <optional>
#include <vector>

#include "kernel/freedom/lock_freedom.hpp"
#include "search/explore/effort.hpp"
#include "search/explore/loops.hpp"
#include "semantics/state_sets.hpp"

namespace racetrack {

// Shows lock-freedom from all reachable states at once, held as a decision diagram. It suits many
// participants with short queues, in a ring, a line or a star.
class InvariantSearch {
 public:
  InvariantSearch(Semantics& semantics, const Loops& loops, const State& start, bool noOrphans);

  std::optional<FreeGroup> attempt(Effort effort);
  [[nodiscard]] const Invariant& invariant() const { return invariant_; }

 private:
  void findInvariant(Effort effort);
  bool addHome(const State& from, Effort effort);

  Semantics* semantics_;
  const Loops* loops_;
  State start_;
  bool noOrphans_;
  Invariant invariant_;
  std::optional<std::vector<StateSets::Level>> levels_;  // None if there are too many.
  bool narrow_ = false;
  std::optional<State> homeless_;
};

}  // namespace racetrack
