#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "kernel/state_space.hpp"
#include "kernel/typing/typing.hpp"
#include "semantics/lasso.hpp"

namespace racetrack {

// What the properties are read from. A graph of single queues holds only what runs do, so it shows that
// something can happen. A closed graph holds all that runs do, so it shows that something cannot.
class StateGraph {
 public:
  // Each lasts only as long as what it is made from.
  static StateGraph accept(const StateSpace& space) { return {space.lts(), space.states(), space.scope()}; }
  static std::optional<StateGraph> accept(Semantics& semantics, const Typing& typing);
  // A graph over sets that is closed under the scope's rule.
  static std::optional<StateGraph> accept(Semantics& semantics, const ClosedGraph& claimed, Scope scope = {},
                                          const Excluder& excluder = {});

  // Of a graph over sets: the nearest states on its paths. Each is tagged with a node that stands for it.
  [[nodiscard]] StateGraph nearestStates(Semantics& semantics, const Allowance& allowance) const;

  const Lts& lts;
  const Unfolding& states;
  const Scope scope;

  [[nodiscard]] std::uint32_t size() const { return states.size(); }
  [[nodiscard]] bool real() const { return !states.overSets; }
  [[nodiscard]] bool closed() const { return states.closed(); }
  [[nodiscard]] const State& at(std::uint32_t node) const { return states.at(node); }

 private:
  StateGraph(const Lts& system, const Unfolding& unfolding, Scope own)
      : lts(system), states(unfolding), scope(own) {}
  StateGraph(const Lts& system, std::shared_ptr<const Unfolding> unfolding, Scope own)
      : lts(system), states(*unfolding), scope(own), owned_(std::move(unfolding)) {}

  std::shared_ptr<const Unfolding> owned_;
};

// The nodes that lead to none of the goals, nor to a node that is still to be expanded.
std::vector<bool> whereHopeless(const Unfolding& states, const Digraph& parents,
                                std::vector<std::uint32_t> goals);
// The nodes, of a graph whose scope shows such stalls, at which the goal's move is due and no run makes it.
// `parents` are those of its states.
std::vector<bool> whereNeverMade(const StateGraph& graph, const Digraph& parents, const Goal& due);

// The evidence that a run goes on for ever.
bool stands(Semantics& semantics, const State& start, const Lasso& lasso, Switches /*any*/ = {});

}  // namespace racetrack
