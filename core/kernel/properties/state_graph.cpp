#include "kernel/properties/state_graph.hpp"

namespace racetrack {

std::optional<StateGraph> StateGraph::accept(Semantics& semantics, const Typing& typing) {
  if (!typing.subject().isWholeOf(semantics.lts())) return std::nullopt;
  return StateGraph(ltsOf(semantics, typing.derivation()), typing.derivation(), {Scope::Kind::Derivation});
}

std::optional<StateGraph> StateGraph::accept(Semantics& semantics, const ClosedGraph& claimed, Scope scope,
                                             const Excluder& excluder) {
  const MemberRule rule = [expand = scope.overSets(semantics, excluder)](const Lts& lts, std::uint32_t,
                                                                         const Node& node, auto& next) {
    return expand(lts, node, next);
  };
  std::optional<Unfolding> members = claimed.overSets ? unfoldClosed(semantics, claimed, semantics.lts(),
                                                                     {0, semantics.lts().initial()}, rule)
                                                      : std::nullopt;
  if (!members) return std::nullopt;
  return StateGraph(semantics.setLts(), std::make_shared<const Unfolding>(std::move(*members)), scope);
}

StateGraph StateGraph::nearestStates(Semantics& semantics, const Allowance& allowance) const {
  const Lts& single = semantics.lts();
  const auto nearest = std::make_shared<Unfolding>(semantics.setup(), Node{0, single.initial()});
  for (std::vector<Successor> successors; !nearest->closed() && !allowance.spent(); successors.clear()) {
    const Node node = nearest->nodes[nearest->expanded()];
    for (const std::uint32_t edge : states.graph.edges(node.tag)) {
      const std::optional<State> next = single.take(node.state, states.step(edge));
      const std::uint32_t target = states.graph.target(edge);
      if (next && lts.includes(at(target), semantics.lift(*next)))
        successors.push_back({states.step(edge), {target, *next}});
    }
    nearest->expand(nearest->expanded(), successors);
  }
  return {single, nearest, scope};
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
