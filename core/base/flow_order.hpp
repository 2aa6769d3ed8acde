#pragma once

#include <vector>

#include "base/digraph.hpp"

namespace racetrack {

// The edges of a graph in which node 0 reaches all, as deep first as may be while a node's edges come after
// all edges to it, but for those that close a loop.
std::vector<std::uint32_t> edgesInFlowOrder(const Digraph& graph);

}  // namespace racetrack
