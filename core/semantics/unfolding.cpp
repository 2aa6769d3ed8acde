#include "semantics/unfolding.hpp"

#include <algorithm>

namespace racetrack {

bool allMoves(const Lts& lts, const Node& node, std::vector<Successor>& successors) {
  const auto add = [&](const Communication& step, ProcessId next) {
    successors.push_back({step, {0, lts.after(node.state, Move{step, next})}});
  };
  for (const Participant player : lts.unfinished(node.state)) {
    lts.forEachMove(node.state, player, add);
    if (!lts.setup().modelling().isModel) continue;
    for (const Move& failure : lts.failures(node.state, player)) add(failure.step, failure.next);
  }
  return true;
}

Unfolding::Unfolding(Setup& setup, bool sets)
    : overSets(sets),
      nodes(setup.budget()),
      graph(setup.budget()),
      setup_(&setup),
      steps_(setup.budget()),
      numbers_(setup.budget()) {}

Unfolding::Unfolding(Setup& setup, const Node& start) : Unfolding(setup, false) { numberOf(start); }

std::uint32_t Unfolding::add(const Node& node) {
  nodes.push_back(node);
  return graph.addNode();
}

std::uint32_t Unfolding::numberOf(const Node& node) {
  const auto [number, fresh] = numbers_.intern(node, nodes);
  if (!fresh) return number;
  graph.addNode();
  graph.budget().countState();
  return number;
}

void Unfolding::open(std::uint32_t node) {
  graph.open(node);
  expanded_ = std::max(expanded_, node + 1);
}

void Unfolding::link(std::uint32_t opened, const Communication& step, std::uint32_t target) {
  steps_.push_back(setup_->numberOf(step));
  graph.addEdge(opened, target);
}

// The node counts as expanded only when it has all its edges, since the budget may run out between two.
void Unfolding::expand(std::uint32_t node, std::span<const Successor> successors) {
  for (const Successor& successor : successors) numbers_.prefetch(successor.node);
  graph.open(node);
  for (const auto& [step, next] : successors) link(node, step, numberOf(next));
  expanded_ = std::max(expanded_, node + 1);
}

Trace Unfolding::stepsFrom(std::uint32_t node) const {
  Trace steps;
  for (const std::uint32_t edge : graph.edges(node)) steps.push_back(step(edge));
  return steps;
}

Trace Unfolding::along(const Path& path) const {
  Trace trace;
  for (const std::uint32_t edge : path) trace.push_back(step(edge));
  return trace;
}

Digraph Unfolding::parents() const {
  if (!setup_->modelling().isModel) return reversed(graph);
  return reversed(graph, [this](std::uint32_t, std::uint32_t edge) { return !step(edge).fails(); });
}

Trace Unfolding::traceTo(std::uint32_t node) const {
  return along(shortestPath(graph, 0, [node](std::uint32_t other) { return other == node; }).value());
}

}  // namespace racetrack
