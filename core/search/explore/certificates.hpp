#pragma once

#include "kernel/freedom/reduced_graph.hpp"

namespace racetrack {

// A closed unfolding as the plain data that the kernel takes. Its nodes are numbered again, breadth first.
ClosedGraph closedGraphOf(Semantics& semantics, const Unfolding& closed);

// The same, where each node has the steps of `followMovers`, keeping all messages.
ReducedGraph reducedGraphOf(Semantics& semantics, const Unfolding& closed);

}  // namespace racetrack
