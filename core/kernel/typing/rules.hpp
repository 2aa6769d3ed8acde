#pragma once

#include <optional>
#include <vector>

#include "kernel/accepted.hpp"
#include "kernel/typing/premises.hpp"
#include "semantics/goal.hpp"
#include "semantics/players.hpp"

namespace racetrack {

// A rule applied to one judgement.
struct Instance {
  std::vector<Violation> violations;  // At most one for each premise.
  std::vector<Successor> premises;    // The judgements above the line.
  std::vector<Message> watched;
  std::optional<Goal> waking;  // Under `stable`: the premise holds if no run reaches this.
};

// Rules End, Out and In for one type, whose graph must be canonical and outlive them. A judgement is a `Node`
// whose tag is its type. Over sets, a premise holds if it holds for every queue of the set.
class Rules {
 public:
  Rules(Setup& setup, const TypeGraph& graph, TypeId root, Switches switches);

  Instance apply(const Lts& lts, const Node& judgement);

  // Whether the type as a whole passes `bounded`. With marks each judgement is asked instead, and under
  // `fair` none is.
  [[nodiscard]] bool bounded() const {
    return switches_.fair || setup_->hasOptionalInputs() || players_.bounded(root_);
  }
  [[nodiscard]] Node conclusion(const State& state) const { return {index(root_), state}; }
  [[nodiscard]] TypeId root() const { return root_; }
  [[nodiscard]] const TypeGraph& graph() const { return *graph_; }
  [[nodiscard]] const Players& players() const { return players_; }
  [[nodiscard]] Subject about(const State& start) const { return {setup_, start, switches_}; }
  [[nodiscard]] Switches switches() const { return switches_; }

 private:
  void checkDepths(const Lts& lts, TypeId type, const State& state, Instance& instance);
  void checkPlayers(const Lts& lts, TypeId type, const State& state, Instance& instance) const;
  void checkBranches(const Lts& lts, TypeId type, const State& state, Instance& instance) const;
  void checkInput(const Lts& lts, TypeId type, const State& state, Instance& instance);
  void checkInactive(const std::vector<Message>& threats, Instance& instance);

  Setup* setup_;
  const TypeGraph* graph_;
  TypeId root_;
  Switches switches_;
  Players players_;
  std::optional<ActionsAhead<TypeId>> outputs_;
};

}  // namespace racetrack
