#include "base/digraph.hpp"

#include <algorithm>

namespace racetrack {
namespace {

struct Frame {
  std::uint32_t node;
  std::uint32_t edge;
};

// The shortest path of at least one edge.
std::optional<Path> shortestWalk(const Digraph& graph, std::uint32_t from, const NodeTest& isGoal,
                                 const EdgeFilter& keep) {
  struct Visit {
    std::uint32_t node;
    std::uint32_t edge;
    std::uint32_t parent;
  };
  std::vector<bool> seen(graph.size());
  MeteredVector<Visit> visits(1, {from, kNone, kNone}, graph.budget());
  for (std::uint32_t next = 0; next < visits.size(); ++next) {
    const std::uint32_t node = visits[next].node;
    for (const std::uint32_t edge : graph.edges(node)) {
      graph.budget().keepTime();
      const std::uint32_t target = graph.target(edge);
      if (seen[target] || (keep && !keep(node, edge))) continue;
      seen[target] = true;
      visits.push_back({target, edge, next});
      if (!isGoal(target)) continue;
      Path path;
      for (std::uint32_t at = size32(visits) - 1; at != 0; at = visits[at].parent)
        path.push_back(visits[at].edge);
      std::reverse(path.begin(), path.end());
      return path;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Path> shortestPath(const Digraph& graph, std::uint32_t from, const NodeTest& isGoal,
                                 const EdgeFilter& keep) {
  return isGoal(from) ? Path{} : shortestWalk(graph, from, isGoal, keep);
}

std::optional<Path> shortestCycle(const Digraph& graph, std::uint32_t node, const EdgeFilter& keep) {
  return shortestWalk(
      graph, node, [node](std::uint32_t other) { return other == node; }, keep);
}

std::vector<std::uint32_t> reachable(const Digraph& graph, std::span<const std::uint32_t> roots,
                                     const EdgeFilter& keep) {
  std::vector<bool> seen(graph.size());
  std::vector<std::uint32_t> order;
  const auto visit = [&](std::uint32_t node) {
    if (!seen[node]) order.push_back(node);
    seen[node] = true;
  };
  std::size_t next = 0;
  for (const std::uint32_t root : roots) {
    for (visit(root); next < order.size(); ++next) {
      const std::uint32_t node = order[next];
      for (const std::uint32_t edge : graph.edges(node)) {
        graph.budget().keepTime();
        if (!keep || keep(node, edge)) visit(graph.target(edge));
      }
    }
  }
  return order;
}

Digraph reversed(const Digraph& graph) {
  MeteredVector<std::uint32_t> ends(graph.size() + 1, 0, graph.budget());
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    for (const std::uint32_t target : graph.successors(node)) ++ends[target + 1];
  }
  for (std::uint32_t node = 0; node < graph.size(); ++node) ends[node + 1] += ends[node];
  MeteredVector<std::uint32_t> sources(ends.back(), 0, graph.budget());
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    graph.budget().keepTime();
    for (const std::uint32_t target : graph.successors(node)) sources[ends[target]++] = node;
  }
  Digraph result(graph.budget());
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    result.open(result.addNode());
    while (result.edgeCount() < ends[node]) result.addEdge(node, sources[result.edgeCount()]);
  }
  return result;
}

std::vector<bool> backEdges(const Digraph& graph, std::span<const std::uint32_t> roots) {
  enum class Mark : std::uint8_t { New, Open, Left };
  std::vector<Mark> marks(graph.size(), Mark::New);
  std::vector<bool> back(graph.edgeCount());
  std::vector<Frame> stack;
  const auto enter = [&](std::uint32_t node) {
    if (marks[node] != Mark::New) return;
    marks[node] = Mark::Open;
    stack.push_back({node, graph.firstEdge(node)});
  };
  for (const std::uint32_t root : roots) {
    for (enter(root); !stack.empty();) {
      graph.budget().keepTime();
      const auto [node, edge] = stack.back();
      if (edge == graph.endEdge(node)) {
        marks[node] = Mark::Left;
        stack.pop_back();
        continue;
      }
      ++stack.back().edge;
      back[edge] = marks[graph.target(edge)] == Mark::Open;
      enter(graph.target(edge));
    }
  }
  return back;
}

// Tarjan's algorithm, with a node put aside when it is left and not when it is entered.
Components::Components(const Digraph& graph, const EdgeFilter& keep)
    : component_(graph.size(), kNone, graph.budget()), nodes_(graph.budget()), starts_(1, 0, graph.budget()) {
  MeteredVector<std::uint32_t> low(graph.size(), kNone, graph.budget());
  MeteredVector<std::uint32_t> pending(graph.budget());
  struct Visit {
    Frame frame;
    std::uint32_t number;
    std::uint32_t pendingBefore;
    bool selfLoop;
  };
  MeteredVector<Visit> stack(graph.budget());
  nodes_.reserve(graph.size());
  std::uint32_t entered = 0;
  const auto enter = [&](std::uint32_t node) {
    low[node] = entered;
    stack.push_back({{node, graph.firstEdge(node)}, entered++, size32(pending), false});
  };
  const auto leave = [&](const Visit& visit) {
    pending.push_back(visit.frame.node);
    if (low[visit.frame.node] != visit.number) return;
    for (std::size_t i = visit.pendingBefore; i < pending.size(); ++i) {
      component_[pending[i]] = count();
      nodes_.push_back(pending[i]);
    }
    cyclic_.push_back(visit.selfLoop || pending.size() > visit.pendingBefore + 1);
    starts_.push_back(size32(nodes_));
    pending.resize(visit.pendingBefore);
  };

  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    if (low[root] == kNone) enter(root);
    while (!stack.empty()) {
      graph.budget().keepTime();
      Visit& visit = stack.back();
      const auto [node, edge] = visit.frame;
      if (edge == graph.endEdge(node)) {
        leave(visit);
        stack.pop_back();
        continue;
      }
      const std::uint32_t target = graph.target(edge);
      if (!keep || keep(node, edge)) {
        if (low[target] == kNone) {
          enter(target);  // This edge is looked at again when the target has been left.
          continue;
        }
        if (component_[target] == kNone) low[node] = std::min(low[node], low[target]);
        visit.selfLoop = visit.selfLoop || target == node;
      }
      ++visit.frame.edge;
    }
  }
}

Digraph reversed(const Digraph& graph, const EdgeFilter& keep) {
  Digraph kept(graph.budget());
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    kept.open(kept.addNode());
    for (const std::uint32_t edge : graph.edges(node)) {
      if (keep(node, edge)) kept.addEdge(node, graph.target(edge));
    }
  }
  return reversed(kept);
}

}  // namespace racetrack
