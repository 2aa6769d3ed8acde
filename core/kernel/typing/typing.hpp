#pragma once

#include <map>
#include <optional>

#include "kernel/closed_graph.hpp"
#include "kernel/typing/rules.hpp"

namespace racetrack {

// That a type fits.
struct Certificate {
  ClosedGraph derivation;
  // For each judgement whose premise `stable` takes more than a glance: the states that the others can reach.
  std::map<std::uint32_t, ClosedGraph> stability;
};

// The premise `fair`, and the form that `orphans` takes beside it: each move that is due can be reached along
// the derivation. Over sets it is false also where they are too coarse to tell, or the allowance runs out.
bool isFair(const Lts& lts, const Unfolding& derivation, bool noOrphans, const Allowance& allowance);

// The verdict `typed`, with its proof.
class Typing {
 public:
  // `start` is a state over single queues.
  static std::optional<Typing> accept(Semantics& semantics, Rules& rules, const State& start,
                                      Certificate certificate);

  [[nodiscard]] const Subject& subject() const { return subject_; }
  [[nodiscard]] const TypeGraph& graph() const { return graph_; }
  [[nodiscard]] TypeId type() const { return type_; }
  [[nodiscard]] Switches switches() const { return subject_.switches; }
  // As the paper defines it. With marks, or under `fair`, a type fits without that.
  [[nodiscard]] bool bounded() const { return bounded_; }
  [[nodiscard]] const Certificate& certificate() const { return certificate_; }
  // The judgements that the certificate stands for. Judgement 0 includes the session.
  [[nodiscard]] const Unfolding& derivation() const { return derivation_; }

 private:
  Typing(const Rules& rules, const State& start, Certificate certificate, Unfolding derivation)
      : subject_(rules.about(start)),
        graph_(rules.graph()),
        type_(rules.root()),
        bounded_(rules.players().bounded(rules.root())),
        certificate_(std::move(certificate)),
        derivation_(std::move(derivation)) {}

  Subject subject_;
  TypeGraph graph_;
  TypeId type_;
  bool bounded_;
  Certificate certificate_;
  Unfolding derivation_;
};

}  // namespace racetrack
