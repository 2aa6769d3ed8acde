#pragma once

#include <optional>
#include <vector>

#include "kernel/closed_graph.hpp"
#include "kernel/typing/rules.hpp"

namespace racetrack {

// The judgement over single queues that a path through the rules leads to.
std::optional<Node> judgementAfter(const Lts& lts, Rules& rules, Node judgement, const Trace& path);

// The rule of an omission's closed graph: it gives a judgement's premises, and fails if one of them makes the
// move.
bool premisesAvoid(const Goal& due, const Lts& lts, Rules& rules, const Node& judgement,
                   std::vector<Successor>& premises);

// A move that is due and never made: any of a busy participant, or its read of a sender's message.
struct Omission {
  Participant participant{};
  std::optional<Participant> sender{};
  ClosedGraph never{};  // Closed, and without that move.
};

// The verdict `untyped` for a given type: a judgement that every derivation needs, and its premises that
// fail.
class Refusal {
 public:
  // The way through the rules to that judgement.
  struct Evidence {
    Trace trace;
    Trace waking{};                      // For `stable`.
    Trace cycle{};                       // For `orphans`.
    std::optional<Omission> omission{};  // For `fair`, and for `orphans` beside it.
  };
  static std::optional<Refusal> accept(Semantics& semantics, Rules& rules, const State& start,
                                       Evidence evidence);

  [[nodiscard]] const Subject& subject() const { return subject_; }
  [[nodiscard]] const Evidence& evidence() const { return evidence_; }
  [[nodiscard]] const Node& judgement() const { return judgement_; }
  [[nodiscard]] const std::vector<Violation>& violations() const { return violations_; }

 private:
  Refusal(const Subject& subject, Evidence evidence, const Node& judgement, std::vector<Violation> violations)
      : subject_(subject),
        evidence_(std::move(evidence)),
        judgement_(judgement),
        violations_(std::move(violations)) {}

  Subject subject_;
  Evidence evidence_;
  Node judgement_;
  std::vector<Violation> violations_;
};

// The same verdict for a type that fails `bounded` as a whole, which takes no evidence.
class Unbounded {
 public:
  static std::optional<Unbounded> accept(const Rules& rules, const State& start) {
    return rules.bounded() ? std::nullopt : std::optional(Unbounded(rules.about(start)));
  }

  [[nodiscard]] const Subject& subject() const { return subject_; }

 private:
  explicit Unbounded(const Subject& subject) : subject_(subject) {}

  Subject subject_;
};

}  // namespace racetrack
