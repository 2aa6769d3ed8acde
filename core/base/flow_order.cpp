#include "base/flow_order.hpp"

#include <array>

namespace racetrack {

std::vector<std::uint32_t> edgesInFlowOrder(const Digraph& graph) {
  const std::vector<bool> closesLoop = backEdges(graph, std::array{0U});
  std::vector<std::uint32_t> awaited(graph.size());
  for (std::uint32_t edge = 0; edge < graph.edgeCount(); ++edge)
    awaited[graph.target(edge)] += closesLoop[edge] ? 0 : 1;
  std::vector<std::uint32_t> order;
  std::vector<std::uint32_t> todo;
  const auto enter = [&](std::uint32_t node) {
    for (std::uint32_t edge = graph.endEdge(node); edge-- > graph.firstEdge(node);) todo.push_back(edge);
  };
  for (enter(0); !todo.empty();) {
    graph.budget().keepTime();
    const std::uint32_t edge = order.emplace_back(todo.back());
    todo.pop_back();
    if (!closesLoop[edge] && --awaited[graph.target(edge)] == 0) enter(graph.target(edge));
  }
  return order;
}

}  // namespace racetrack
