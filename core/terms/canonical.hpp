#pragma once

#include <span>
#include <vector>

#include "base/digraph.hpp"
#include "terms/session.hpp"

namespace racetrack {

// The graph's nodes and branches as numbered nodes and edges, with the same numbers.
template <class Id>
Digraph shapeOf(const Graph<Id>& graph, Budget& budget) {
  Digraph shape(budget);
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    shape.open(shape.addNode());
    for (const Branch<Id>& branch : graph.branches(Id{node})) shape.addEdge(node, index(branch.next));
  }
  return shape;
}

template <class Id>
struct Minimal {
  Graph<Id> graph;
  std::vector<Id> image;  // Of each old node; `Id{kNone}` if the roots reach no equal tree.
};

// One node for each distinct subtree, with sorted branches, numbered from the roots. So the result does not
// depend on how the trees were spelled.
template <class Id>
Minimal<Id> minimise(const Graph<Id>& graph, std::span<const Id> roots, Budget& budget);

// The session with both graphs minimal. Equations that name nothing in them are dropped.
// A model's processes are split by their arrivals, and if it has crashes, its last node is that of the
// crashed.
Session canonical(const Session& session, Budget& budget);

}  // namespace racetrack
