#pragma once

#include <functional>
#include <optional>
#include <span>

#include "kernel/certificates.hpp"
#include "kernel/premises.hpp"
#include "semantics/goal.hpp"
#include "semantics/semantics.hpp"

// Checks of the evidence that a session goes wrong, or has no type.
namespace racetrack {

// Each replays the evidence from `start`, a state over single queues.
bool stands(Semantics& semantics, const State& start, const Lock& lock);
bool stands(Semantics& semantics, const State& start, const Orphan& orphan);
// What rules out every type depends on the rules.
bool stands(Semantics& semantics, const State& start, const Obstacle& obstacle, Switches switches);

// The unfinished participants that do not move on the cycle.
std::vector<Participant> leftOutOf(const Lts& lts, const State& state, std::span<const Communication> cycle);

// The rule of a family with `heldUp`: it gives the moves of all others, and fails if one of them is the one
// due.
bool movesAvoid(const Goal& due, const Lts& lts, const State& state, std::vector<Successor>& successors,
                const std::function<bool(Participant)>& isHeldUp);

// Evidence that stands. Only `accept` makes one.
template <class Evidence>
class Accepted {
 public:
  template <class... Context>
  static std::optional<Accepted> accept(Semantics& semantics, const State& start, Evidence evidence,
                                        Context... context) {
    if (!stands(semantics, start, evidence, context...)) return std::nullopt;
    return Accepted(std::move(evidence));
  }

  const Evidence& operator*() const { return evidence_; }
  const Evidence* operator->() const { return &evidence_; }

 private:
  explicit Accepted(Evidence evidence) : evidence_(std::move(evidence)) {}

  Evidence evidence_;
};

}  // namespace racetrack
