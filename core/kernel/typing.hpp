#pragma once

#include <optional>

#include "kernel/certificates.hpp"
#include "kernel/rules.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// A typing with its proof: under these switches, the type fits the session. Only `accept` makes one.
class Typing {
 public:
  // `start` is a state over single queues.
  static std::optional<Typing> accept(Semantics& semantics, Rules& rules, const State& start,
                                      Certificate certificate);

  [[nodiscard]] const TypeGraph& graph() const { return graph_; }
  [[nodiscard]] TypeId type() const { return type_; }
  [[nodiscard]] Switches switches() const { return switches_; }
  // As the paper defines it. With marks, or under `fair`, a type fits without that.
  [[nodiscard]] bool bounded() const { return bounded_; }
  [[nodiscard]] const Certificate& certificate() const { return certificate_; }
  // The judgements that the certificate stands for. Judgement 0 includes the session.
  [[nodiscard]] const Unfolding& derivation() const { return derivation_; }

 private:
  Typing(const Rules& rules, Certificate certificate, Unfolding derivation)
      : graph_(rules.graph()),
        type_(rules.root()),
        switches_(rules.switches()),
        bounded_(rules.players().bounded(rules.root())),
        certificate_(std::move(certificate)),
        derivation_(std::move(derivation)) {}

  TypeGraph graph_;
  TypeId type_;
  Switches switches_;
  bool bounded_;
  Certificate certificate_;
  Unfolding derivation_;
};

}  // namespace racetrack
