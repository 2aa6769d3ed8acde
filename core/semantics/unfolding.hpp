#pragma once

#include <functional>
#include <span>
#include <vector>

#include "semantics/lts.hpp"

namespace racetrack {

// A state with one more word: in a judgement its type, in a search what its rule remembers.
struct Node {
  std::uint32_t tag = 0;
  State state;
  bool operator==(const Node&) const = default;
};

struct Successor {
  Communication step;
  Node node;
};

// Appends a node's successors, or returns false if the node is a failure.
using Expand = std::function<bool(const Lts& lts, const Node& node, std::vector<Successor>& successors)>;

// The rule that follows every run, with its failures.
bool allMoves(const Lts& lts, const Node& node, std::vector<Successor>& successors);

// Nodes with an edge for each successor, from node 0. Over sets an edge leads to a node that includes it.
class Unfolding {
 public:
  // To be filled by `add`, `open` and `link`.
  Unfolding(Setup& setup, bool sets);
  // To be filled by `expand`, which gives equal nodes one number.
  Unfolding(Setup& setup, const Node& start);

  std::uint32_t add(const Node& node);
  void open(std::uint32_t node);
  void link(std::uint32_t opened, const Communication& step, std::uint32_t target);
  // The node's edges take the place of any that it had.
  void expand(std::uint32_t node, std::span<const Successor> successors);

  [[nodiscard]] std::uint32_t size() const { return graph.size(); }
  // The nodes from this one on have no edges yet.
  [[nodiscard]] std::uint32_t expanded() const { return expanded_; }
  [[nodiscard]] bool closed() const { return expanded_ == size(); }
  [[nodiscard]] const State& at(std::uint32_t node) const { return nodes[node].state; }
  [[nodiscard]] Communication step(std::uint32_t edge) const { return setup_->stepNumbered(steps_[edge]); }
  [[nodiscard]] Trace stepsFrom(std::uint32_t node) const;
  [[nodiscard]] Trace along(const Path& path) const;
  // The graph reversed, without its failures.
  [[nodiscard]] Digraph parents() const;
  // The node must be reachable.
  [[nodiscard]] Trace traceTo(std::uint32_t node) const;

  // Calls `visit(source, step, edge)`.
  template <class Visit>
  void forEachEdge(Visit&& visit) const {
    for (std::uint32_t node = 0; node < expanded_; ++node) {
      graph.budget().keepTime();
      for (const std::uint32_t edge : graph.edges(node)) visit(node, step(edge), edge);
    }
  }

  bool overSets;
  MeteredVector<Node> nodes;
  Digraph graph;

 private:
  std::uint32_t numberOf(const Node& node);

  Setup* setup_;
  MeteredVector<std::uint32_t> steps_;  // Of each edge.
  KeyIndex<Node> numbers_;
  std::uint32_t expanded_ = 0;
};

}  // namespace racetrack
