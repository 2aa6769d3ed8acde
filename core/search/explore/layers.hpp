#pragma once

#include <optional>

#include "semantics/semantics.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// A shortest trace to a failure, from a node over single queues. It goes breadth first over sets that hold
// only queues really reached, so it gets past bursts of choices that `explore` would take one by one.
std::optional<Trace> exploreLayers(Semantics& semantics, const Node& start, const Expand& expand,
                                   const Allowance& allowance);

}  // namespace racetrack
