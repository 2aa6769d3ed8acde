#include "search/properties/state_graph.hpp"

namespace racetrack {

std::vector<bool> whereNeverMade(const StateGraph& graph, const Digraph& parents, const Goal& due) {
  std::vector<std::uint32_t> hopeful;
  graph.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t) {
    if (due.reachedBy(graph.lts, graph.at(node), step)) hopeful.push_back(node);
  });
  for (std::uint32_t node = graph.expanded; node < graph.size(); ++node) hopeful.push_back(node);
  std::vector<bool> never(graph.size(), true);
  for (const std::uint32_t node : reachable(parents, hopeful)) never[node] = false;
  for (std::uint32_t node = 0; node < graph.size(); ++node)
    never[node] = never[node] && due.isDue(graph.lts, graph.at(node));
  return never;
}

}  // namespace racetrack
