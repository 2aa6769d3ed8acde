#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "base/ids.hpp"

namespace racetrack {

// The numbers from `first` up to `last`, for a loop. It is its own iterator.
struct Numbers {
  std::uint32_t first;
  std::uint32_t last;

  [[nodiscard]] Numbers begin() const { return *this; }
  [[nodiscard]] Numbers end() const { return {last, last}; }
  std::uint32_t operator*() const { return first; }
  void operator++() { ++first; }
  bool operator==(const Numbers&) const = default;
};

// Numbered nodes and edges. What they stand for is kept by the owner, in tables of the same numbering.
class Digraph {
 public:
  explicit Digraph(Budget& budget) : budget_(&budget), ranges_(budget), targets_(budget) {}

  std::uint32_t addNode() {
    ranges_.emplace_back();
    return size() - 1;
  }
  // Forgets the node's edges. Those added next are its new ones.
  void open(std::uint32_t node) { ranges_[node] = {edgeCount(), edgeCount()}; }
  void addEdge(std::uint32_t opened, std::uint32_t target) {
    targets_.push_back(target);
    ranges_[opened].end = edgeCount();
  }

  [[nodiscard]] std::uint32_t size() const { return size32(ranges_); }
  [[nodiscard]] std::uint32_t edgeCount() const { return size32(targets_); }
  [[nodiscard]] std::uint32_t firstEdge(std::uint32_t node) const { return ranges_[node].begin; }
  [[nodiscard]] std::uint32_t endEdge(std::uint32_t node) const { return ranges_[node].end; }
  [[nodiscard]] Numbers edges(std::uint32_t node) const { return {firstEdge(node), endEdge(node)}; }
  [[nodiscard]] std::uint32_t target(std::uint32_t edge) const { return targets_[edge]; }
  [[nodiscard]] std::span<const std::uint32_t> successors(std::uint32_t node) const {
    return {targets_.data() + firstEdge(node), endEdge(node) - firstEdge(node)};
  }
  [[nodiscard]] Budget& budget() const { return *budget_; }

 private:
  struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };
  Budget* budget_;
  MeteredVector<Range> ranges_;
  MeteredVector<std::uint32_t> targets_;
};

using NodeTest = std::function<bool(std::uint32_t node)>;
// An empty filter keeps every edge.
using EdgeFilter = std::function<bool(std::uint32_t source, std::uint32_t edge)>;
using Path = std::vector<std::uint32_t>;  // Edges.

std::optional<Path> shortestPath(const Digraph& graph, std::uint32_t from, const NodeTest& isGoal,
                                 const EdgeFilter& keep = {});
std::optional<Path> shortestCycle(const Digraph& graph, std::uint32_t node, const EdgeFilter& keep = {});
// Breadth first, from the roots in their order.
std::vector<std::uint32_t> reachable(const Digraph& graph, std::span<const std::uint32_t> roots,
                                     const EdgeFilter& keep = {});
Digraph reversed(const Digraph& graph);
Digraph reversed(const Digraph& graph, const EdgeFilter& keep);
// The edges that close a cycle in a depth-first walk from the roots. Every cycle has one.
std::vector<bool> backEdges(const Digraph& graph, std::span<const std::uint32_t> roots);

// Strongly connected components, numbered so that no edge leads to a higher one.
class Components {
 public:
  explicit Components(const Digraph& graph, const EdgeFilter& keep = {});

  [[nodiscard]] std::uint32_t count() const { return size32(starts_) - 1; }
  [[nodiscard]] std::uint32_t of(std::uint32_t node) const { return component_[node]; }
  [[nodiscard]] bool cyclic(std::uint32_t component) const { return cyclic_[component]; }
  // In the order that the walk left them, so mostly a node comes after its successors.
  [[nodiscard]] std::span<const std::uint32_t> members(std::uint32_t component) const {
    return {nodes_.data() + starts_[component], starts_[component + 1] - starts_[component]};
  }

 private:
  MeteredVector<std::uint32_t> component_;
  MeteredVector<std::uint32_t> nodes_;
  MeteredVector<std::uint32_t> starts_;
  std::vector<bool> cyclic_;
};

}  // namespace racetrack
