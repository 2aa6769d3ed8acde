#pragma once

#include <optional>
#include <vector>

#include "kernel/bottoms.hpp"
#include "kernel/typing/refusal.hpp"
#include "kernel/typing/typing.hpp"
#include "search/explore/effort.hpp"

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
  Result refuse(Refusal::Evidence evidence);
  Result diveForOrphan();
  Result refuseOmission(const Unfolding& judgements, const Stall& stall, Effort effort);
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

// A typing, or one or both of the others.
struct Checked {
  std::optional<Typing> typing{};
  std::optional<Refusal> refusal{};
  std::optional<Unbounded> unbounded{};

  [[nodiscard]] std::vector<Premise> failing() const;
};

// Nothing if the effort was too small.
std::optional<Checked> attemptCheck(Semantics& semantics, Rules& rules, const State& start, Effort effort);
std::optional<Checked> check(Semantics& semantics, Rules& rules, std::uint32_t rounds);
// Goes on until it knows, or the budget runs out.
inline Checked check(Semantics& semantics, Rules& rules) { return check(semantics, rules, kNone).value(); }

Effort effortToCheck(const Setup& setup, const Rules& rules);

// Whether a short check finds that the type fits. The graph must be minimal.
std::optional<Typing> typingBriefly(Semantics& semantics, const TypeGraph& graph, TypeId type,
                                    const State& start, Switches switches);
inline bool fitsBriefly(Semantics& semantics, const TypeGraph& graph, TypeId type, const State& start,
                        Switches switches) {
  return typingBriefly(semantics, graph, type, start, switches).has_value();
}

}  // namespace racetrack
