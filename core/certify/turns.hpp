#pragma once

#include "semantics/unfolding.hpp"

namespace racetrack {

// A reduced graph that serves the participants in turn: all on whom one depends move, until it does. In a
// lock-free session each gets its turn, so its graph over single queues is a proof if it is finite. A node's
// tag is the first who may be served.
bool serveInTurn(const Lts& lts, const Node& node, std::vector<Successor>& successors);

}  // namespace racetrack
