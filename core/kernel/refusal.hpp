#pragma once

#include <optional>
#include <vector>

#include "kernel/certificates.hpp"
#include "kernel/rules.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// The judgement over single queues that a path through the rules leads to.
std::optional<Node> judgementAfter(const Lts& lts, Rules& rules, Node judgement, const Trace& path);

// The rule of an omission's family: it gives a judgement's premises, and fails if one of them makes the move.
bool premisesAvoid(const Goal& due, const Lts& lts, Rules& rules, const Node& judgement,
                   std::vector<Successor>& premises);

// Proof that a type does not fit: a judgement that every derivation needs, and its premises that fail. Only
// `accept` makes one.
class Refusal {
 public:
  static std::optional<Refusal> accept(Semantics& semantics, Rules& rules, const State& start,
                                       Counterexample evidence);

  [[nodiscard]] const Counterexample& evidence() const { return evidence_; }
  [[nodiscard]] const Node& judgement() const { return judgement_; }
  [[nodiscard]] const std::vector<Violation>& violations() const { return violations_; }

 private:
  Refusal(Counterexample evidence, const Node& judgement, std::vector<Violation> violations)
      : evidence_(std::move(evidence)), judgement_(judgement), violations_(std::move(violations)) {}

  Counterexample evidence_;
  Node judgement_;
  std::vector<Violation> violations_;
};

}  // namespace racetrack
