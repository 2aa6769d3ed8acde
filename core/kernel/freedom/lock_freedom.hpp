#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "kernel/freedom/invariant.hpp"
#include "kernel/freedom/reduced_graph.hpp"
#include "kernel/state_space.hpp"
#include "kernel/typing/typing.hpp"

namespace racetrack {

enum class Way : std::uint8_t { Type, ReducedSearch, SetsOfQueues, Diagram, PlainSearch };
constexpr auto namesOf(Way /*any*/) {
  return enumNames("type", "reduced-search", "sets-of-queues", "decision-diagram", "plain-search");
}

// Nobody can be locked from a state, which is usually the start of one group. Under `noOrphans` every message
// can be read too. Each `accept` may also fail because its allowance runs out.
class FreeGroup {
 public:
  // Typed sessions are lock-free, under every mix of switches.
  static FreeGroup accept(Typing typing);
  static std::optional<FreeGroup> accept(Semantics& semantics, const State& start, bool noOrphans,
                                         ReducedGraph reduced, const Allowance& allowance);
  // If all that it lacks is a home, `homeless` is a state that needs one.
  static std::optional<FreeGroup> accept(StateDiagram& diagram, bool noOrphans, std::span<const Home> homes,
                                         std::optional<State>& homeless);
  static std::optional<FreeGroup> accept(const StateSpace& space, bool noOrphans);

  [[nodiscard]] const Subject& subject() const { return subject_; }
  [[nodiscard]] Way way() const { return way_; }
  // The proofs that Coq can follow. Null if it was shown in another way.
  [[nodiscard]] const Typing* typing() const { return std::get_if<Typing>(&proof_); }
  [[nodiscard]] const ReducedGraph* reduced() const {
    const auto* graph = std::get_if<ReducedGraph>(&proof_);
    return graph != nullptr && !graph->followsFlow ? graph : nullptr;
  }

 private:
  using Proof = std::variant<std::monostate, Typing, ReducedGraph>;
  FreeGroup(const Subject& subject, Way way, Proof proof)
      : subject_(subject), way_(way), proof_(std::move(proof)) {}

  Subject subject_;
  Way way_;
  Proof proof_;
};

// The verdict `lock-free`.
class LockFreedom {
 public:
  // The groups must share out the session's participants and messages, with no channel between two of them.
  static std::optional<LockFreedom> accept(Semantics& semantics, bool noOrphans,
                                           std::vector<FreeGroup> groups);

  [[nodiscard]] const Subject& subject() const { return subject_; }
  [[nodiscard]] const std::vector<FreeGroup>& groups() const { return groups_; }

 private:
  LockFreedom(const Subject& subject, std::vector<FreeGroup> groups)
      : subject_(subject), groups_(std::move(groups)) {}

  Subject subject_;
  std::vector<FreeGroup> groups_;
};

}  // namespace racetrack
