#include "base/diagrams.hpp"

#include <algorithm>

namespace racetrack {

Diagrams::Diagrams(Budget& budget)
    : budget_(&budget), cells_(budget), unions_(budget), intersections_(budget), differences_(budget) {
  cells_.intern({kNone, 0, 0});
  cells_.intern({kNone, 1, 0});
}

Diagram Diagrams::make(std::vector<Edge> edges) {
  std::sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) {
    return a.value != b.value ? a.value < b.value : a.rest < b.rest;
  });
  std::uint32_t set = 0;
  while (!edges.empty()) {
    budget_->tick();
    Edge last = edges.back();
    for (edges.pop_back(); !edges.empty() && edges.back().value == last.value; edges.pop_back())
      last.rest = unite(last.rest, edges.back().rest);
    if (last.rest != Diagram{}) set = cells_.intern({last.value, index(last.rest), set}).id;
  }
  return Diagram{set};
}

std::vector<Diagrams::Edge> Diagrams::edges(Diagram set) const {
  constexpr std::size_t kUsualWidth = 8;
  std::vector<Edge> all;
  all.reserve(kUsualWidth);
  for (std::uint32_t cell = index(set); cell > index(kUnit); cell = cells_[cell][2])
    all.push_back({cells_[cell][0], Diagram{cells_[cell][1]}});
  return all;
}

Diagram Diagrams::unite(Diagram a, Diagram b) {
  if (a > b) std::swap(a, b);
  if (a == b || a == Diagram{}) return b;
  if (const std::uint32_t known = unions_.get({index(a), index(b)}); known != kNone) return Diagram{known};
  std::vector<Edge> both = edges(a);
  for (const Edge& edge : edges(b)) both.push_back(edge);
  return Diagram{unions_.put({index(a), index(b)}, index(make(std::move(both))))};
}

Diagram Diagrams::intersect(Diagram a, Diagram b) {
  if (a > b) std::swap(a, b);
  if (a == b || a == Diagram{}) return a;
  if (const std::uint32_t known = intersections_.get({index(a), index(b)}); known != kNone)
    return Diagram{known};
  std::vector<Edge> common = edges(a);
  const std::vector<Edge> others = edges(b);
  for (Edge& edge : common) edge.rest = intersect(edge.rest, restOf(others, edge.value));
  return Diagram{intersections_.put({index(a), index(b)}, index(make(std::move(common))))};
}

Diagram Diagrams::subtract(Diagram a, Diagram b) {
  if (a == b || a == Diagram{}) return {};
  if (b == Diagram{}) return a;
  if (const std::uint32_t known = differences_.get({index(a), index(b)}); known != kNone)
    return Diagram{known};
  std::vector<Edge> left = edges(a);
  const std::vector<Edge> others = edges(b);
  for (Edge& edge : left) edge.rest = subtract(edge.rest, restOf(others, edge.value));
  return Diagram{differences_.put({index(a), index(b)}, index(make(std::move(left))))};
}

Diagram restOf(const std::vector<Diagrams::Edge>& edges, std::uint32_t value) {
  const auto found = std::partition_point(edges.begin(), edges.end(),
                                          [value](const Diagrams::Edge& edge) { return edge.value < value; });
  return found != edges.end() && found->value == value ? found->rest : Diagram{};
}

}  // namespace racetrack
