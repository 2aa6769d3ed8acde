#pragma once

#include <optional>
#include <variant>

#include "search/freedom/invariant_search.hpp"
#include "search/freedom/reduced_search.hpp"
#include "search/freedom/set_search.hpp"
#include "search/typing/infer.hpp"

namespace racetrack {

enum class Method : std::uint8_t { Any, ReducedSearch, PlainSearch };
constexpr auto namesOf(Method /*any*/) { return enumNames("auto", "reduced", "plain"); }

// The kernel has yet to see a lock or an orphan.
using Finding = std::variant<FreeGroup, std::variant<Lock, Orphan>>;

// The methods for one group of participants, which take turns.
class GroupVerifier {
 public:
  GroupVerifier(Semantics& semantics, const Loops& loops, const State& start, Switches switches,
                Method method, Wakers wakers);

  std::optional<Finding> attempt(std::uint32_t round);

  [[nodiscard]] const Effort& firstEffort() const { return effort_; }

 private:
  // A small graph needs no reduction by flow.
  [[nodiscard]] Wakers firstWakers() const { return crowded_ ? wakers_ : Wakers::ByProcess; }
  std::optional<Finding> tryTyping(std::optional<Switches>& rules, Schedules schedules, Effort effort);
  std::optional<Finding> tryReduced(Effort effort);
  std::optional<Finding> resumeReduced(std::uint64_t ticks);
  std::optional<Finding> inTurn(const std::function<std::optional<Finding>()>& method);
  std::optional<Finding> inCappedTurn(const std::function<std::optional<Finding>()>& method, Effort effort);
  std::optional<Finding> tryWithoutInterleaving(Effort effort);
  std::optional<Finding> trySets(Effort effort);

  Semantics* semantics_;
  const Loops* loops_;
  State start_;
  Switches asked_;
  Method method_;
  Wakers wakers_;
  Effort effort_;
  bool small_ = false;
  bool crowded_ = false;  // With races, and large or with many participants.
  // The rules asked for, and the weakest, while a type may exist under them.
  std::optional<Switches> typable_;
  std::optional<Switches> weaker_;
  std::optional<ReducedSearch> reduced_;
  // What the reduced search has had, and what the others have.
  std::uint64_t ticksOfReduced_ = 0;
  std::uint64_t workOfReduced_ = 0;
  std::uint64_t workOfOthers_ = 0;
  bool endless_ = false;  // Its graph is unlikely to close, so it has no need to catch up.
  std::optional<InvariantSearch> invariants_;
  std::optional<SetSearch> sets_;
  std::uint64_t ticksOfSets_ = 0;  // In its last attempt.
};

}  // namespace racetrack
