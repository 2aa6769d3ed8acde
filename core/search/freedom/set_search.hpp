#pragma once

#include <optional>
#include <vector>

#include "kernel/freedom/lock_freedom.hpp"
#include "search/explore/loops.hpp"
#include "search/explore/sets.hpp"
#include "search/freedom/balance_finder.hpp"

namespace racetrack {

// Shows lock-freedom where queues grow under every schedule, by unfolding one over sets of queues.
class SetSearch {
 public:
  SetSearch(Semantics& semantics, const Loops& loops, const State& start, bool noOrphans);

  std::optional<FreeGroup> attempt(Effort effort);
  // The same with the schedule that inference uses. It keeps a burst together, so it suits long protocols.
  std::optional<FreeGroup> attemptCausally(Effort effort);

 private:
  // Who moves unasked, if nobody else can change what it may do. Others move on demand, in turns.
  enum class Eager : std::uint8_t { BoundedReaders, Readers, WithinLap };

  struct Attempt {
    Eager eager;
    bool forgetsOrder;
    SetAttempt sets;
  };

  std::optional<FreeGroup> advance(Attempt& attempt, Effort effort);
  std::optional<FreeGroup> accepted(const Unfolding& closed, Effort effort);
  bool expand(Eager eager, const Node& node, std::vector<Successor>& successors);
  [[nodiscard]] bool isEager(Eager eager, const State& state, Participant participant) const;
  [[nodiscard]] std::vector<Participant> enabledFor(const State& state, Participant participant) const;

  Semantics* semantics_;
  const Lts* lts_;
  const Loops* loops_;
  State start_;
  bool noOrphans_;
  BalanceFinder balances_;
  std::vector<Attempt> attempts_;
};

}  // namespace racetrack
