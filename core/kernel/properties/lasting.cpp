#include "kernel/properties/lasting.hpp"

namespace racetrack {

std::vector<bool> lastingEdges(const StateGraph& graph, const EdgeFilter& keep) {
  const Unfolding& states = graph.states;
  std::vector<bool> lasts(states.graph.edgeCount());
  states.forEachEdge([&](std::uint32_t node, const Communication&, std::uint32_t edge) {
    lasts[edge] = !keep || keep(node, edge);
  });
  for (bool drained = true; drained;) {
    drained = false;
    const Components components(states.graph,
                                [&](std::uint32_t, std::uint32_t edge) -> bool { return lasts[edge]; });
    const auto keyOf = [&](std::uint32_t node, const Communication& step) {
      return InternTable<2>::Key{components.of(node), index(graph.lts.setup().channel(step.message()))};
    };
    InternTable<2> written(graph.lts.budget());
    states.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t edge) {
      lasts[edge] = lasts[edge] && components.of(node) == components.of(states.graph.target(edge));
      if (lasts[edge] && step.sends() && !graph.real()) written.intern(keyOf(node, step));
    });
    if (graph.real()) break;
    states.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t edge) {
      if (!lasts[edge] || !step.reads() || written.find(keyOf(node, step)) != kNone) return;
      lasts[edge] = false;
      drained = true;
    });
  }
  return lasts;
}

}  // namespace racetrack
