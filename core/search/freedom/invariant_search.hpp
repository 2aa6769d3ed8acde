#pragma once

#include <optional>
#include <vector>

#include "kernel/freedom/lock_freedom.hpp"
#include "search/diagrams/saturation.hpp"
#include "search/explore/loops.hpp"

namespace racetrack {

// Shows lock-freedom from a diagram of all states, by finding homes for them.
class InvariantSearch {
 public:
  InvariantSearch(Semantics& semantics, const Loops& loops, const State& start, bool noOrphans);

  // How many times a round's effort it is worth.
  [[nodiscard]] std::uint64_t favourIn(std::uint32_t round) const;
  // Goes on where it stopped. The diagram gets `factor` times the effort.
  std::optional<FreeGroup> attempt(Effort effort, std::uint64_t factor = 1);

 private:
  bool addHome(const State& from, Effort effort);

  const Lts* lts_;
  const Loops* loops_;
  bool noOrphans_;
  Saturation saturation_;
  std::unique_ptr<StateDiagram> diagram_;
  std::vector<Home> homes_;
  std::optional<State> homeless_;
};

}  // namespace racetrack
