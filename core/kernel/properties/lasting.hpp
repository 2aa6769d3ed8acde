#pragma once

#include "kernel/properties/state_graph.hpp"

namespace racetrack {

// Of the edges that `keep` accepts, those that a run can take again and again, by number. Over sets a cycle
// may read a channel that it never writes, and no queue lasts for that.
std::vector<bool> lastingEdges(const StateGraph& graph, const EdgeFilter& keep = {});

}  // namespace racetrack
