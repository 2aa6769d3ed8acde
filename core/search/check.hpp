#pragma once

#include <optional>
#include <vector>

#include "kernel/refusal.hpp"
#include "kernel/typing.hpp"
#include "search/effort.hpp"
#include "search/explore.hpp"

namespace racetrack {

// Looks for a derivation of one judgement, or for the nearest place where there can be none. Boundedness is
// left to the caller.
class DerivationSearch {
 public:
  // `dropped` is a premise to overlook, for experiments. The kernel does not overlook it.
  DerivationSearch(Semantics& semantics, Rules& rules, const State& start,
                   std::optional<Premise> dropped = {});

  struct Result {
    std::optional<Certificate> certificate;
    std::optional<Refusal> refusal;
  };
  // With neither, the effort was too small.
  Result attempt(Effort effort);

 private:
  bool expand(const Lts& lts, const Node& judgement, std::vector<Successor>& premises);
  Result conclude(const Unfolding& derivation);
  Result refuseAfter(Trace trace);
  Result refuse(Counterexample evidence);
  Result diveForOrphan();
  Result refuseOmission(const Unfolding& judgements, std::uint32_t judgement, const Goal& due, Effort effort);
  Result probeForOmission(const Unfolding& judgements);
  [[nodiscard]] bool asksFair() const { return rules_->switches().fair && dropped_ != Premise::Fair; }
  [[nodiscard]] bool fails(const Instance& instance) const;

  Semantics* semantics_;
  Rules* rules_;
  Node start_;
  std::optional<Premise> dropped_;
  Expand expand_;
  Effort effort_;
};

// A type that is not bounded needs no refusal, but may have one too.
struct Checked {
  std::optional<Typing> typing{};
  std::optional<Refusal> refusal{};
  bool bounded = true;

  [[nodiscard]] std::vector<Premise> failing() const;
};

// Nothing if the effort was too small.
std::optional<Checked> attemptCheck(Semantics& semantics, Rules& rules, const State& start, Effort effort);
// Goes on until it knows, or the budget runs out.
Checked check(Semantics& semantics, Rules& rules);

Effort effortToCheck(const Model& model, const Rules& rules);

// Whether a short check finds that the type fits. The graph must be minimal.
std::optional<Typing> typingBriefly(Semantics& semantics, const TypeGraph& graph, TypeId type,
                                    const State& start, Switches switches);
inline bool fitsBriefly(Semantics& semantics, const TypeGraph& graph, TypeId type, const State& start,
                        Switches switches) {
  return typingBriefly(semantics, graph, type, start, switches).has_value();
}

}  // namespace racetrack
