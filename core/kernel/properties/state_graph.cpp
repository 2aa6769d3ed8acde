#include "kernel/properties/state_graph.hpp"

#include "kernel/freedom/reduced_graph.hpp"

namespace racetrack {

std::optional<StateGraph> StateGraph::accept(Semantics& semantics, const Typing& typing) {
  if (!typing.subject().isWholeOf(semantics.lts())) return std::nullopt;
  return StateGraph(ltsOf(semantics, typing.derivation()), typing.derivation(), false);
}

std::optional<StateGraph> StateGraph::accept(Semantics& semantics, const ClosedGraph& claimed) {
  const MemberRule rule = [expand = allMovesOverSets(semantics)](const Lts& lts, std::uint32_t,
                                                                 const Node& node, auto& next) {
    return expand(lts, node, next);
  };
  std::optional<Unfolding> members = claimed.overSets ? unfoldClosed(semantics, claimed, semantics.lts(),
                                                                     {0, semantics.lts().initial()}, rule)
                                                      : std::nullopt;
  if (!members) return std::nullopt;
  auto owned = std::make_shared<const Unfolding>(std::move(*members));
  StateGraph graph(semantics.setLts(), *owned, true);
  graph.owned_ = std::move(owned);
  return graph;
}

Expand allMovesOverSets(Semantics& semantics) {
  return [&semantics](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    allMoves(lts, node, successors);
    splitOnEmptiness(semantics, successors);
    return true;
  };
}

bool stands(Semantics& semantics, const State& start, const Lasso& lasso, Switches /*any*/) {
  const std::optional<State> state = semantics.lts().replay(start, lasso.trace);
  return state && repeatForEver(semantics, *state, lasso.cycle);
}

std::vector<bool> whereHopeless(const Unfolding& states, const Digraph& parents,
                                std::vector<std::uint32_t> goals) {
  for (std::uint32_t node = states.expanded(); node < states.size(); ++node) goals.push_back(node);
  std::vector<bool> hopeless(states.size(), true);
  for (const std::uint32_t node : reachable(parents, goals)) hopeless[node] = false;
  return hopeless;
}

std::vector<bool> whereNeverMade(const StateGraph& graph, const Digraph& parents, const Goal& due) {
  std::vector<std::uint32_t> hopeful;
  graph.states.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t) {
    if (due.reachedBy(graph.lts, graph.at(node), step)) hopeful.push_back(node);
  });
  std::vector<bool> never = whereHopeless(graph.states, parents, std::move(hopeful));
  for (std::uint32_t node = 0; node < graph.size(); ++node)
    never[node] = never[node] && due.isDue(graph.lts, graph.at(node));
  return never;
}

}  // namespace racetrack
