#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "kernel/switches.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// What a verdict is about. Each verdict has a type that only its `accept` makes, and that keeps this.
struct Subject {
  const Setup* setup = nullptr;
  State start;  // Over single queues.
  Switches switches;

  // As opposed to one of its groups, a later state, or another session.
  [[nodiscard]] bool isWholeOf(const Lts& lts) const {
    return setup == &lts.setup() && start == lts.initial();
  }
};

// The verdict that plain evidence gives, once its overload of `stands` has replayed it.
template <class Evidence>
class Accepted {
 public:
  static std::optional<Accepted> accept(Semantics& semantics, const State& start, Evidence evidence,
                                        Switches switches = {}) {
    if (!stands(semantics, start, evidence, switches)) return std::nullopt;
    return Accepted({&semantics.setup(), start, switches}, std::move(evidence));
  }

  [[nodiscard]] const Subject& subject() const { return subject_; }
  const Evidence& operator*() const { return evidence_; }
  const Evidence* operator->() const { return &evidence_; }

 private:
  Accepted(const Subject& subject, Evidence evidence) : subject_(subject), evidence_(std::move(evidence)) {}

  Subject subject_;
  Evidence evidence_;
};

// For a verdict that a search is sure of. Evidence that does not stand is a bug of ours.
template <class Verdict>
Verdict sure(std::optional<Verdict> verdict, const std::string& evidence) {
  if (!verdict) throw std::logic_error("the kernel refused " + evidence);
  return std::move(*verdict);
}

}  // namespace racetrack
