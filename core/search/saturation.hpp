#pragma once

#include <optional>

#include "kernel/invariant.hpp"
#include "search/effort.hpp"
#include "search/loops.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// Shows lock-freedom from all reachable states at once, held as a decision diagram. It suits many
// participants with short queues, in a ring, a line or a star.
class InvariantSearch {
 public:
  InvariantSearch(Semantics& semantics, const Loops& loops, const State& start, bool noOrphans);

  // One that the kernel has accepted.
  std::optional<Invariant> attempt(Effort effort);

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
