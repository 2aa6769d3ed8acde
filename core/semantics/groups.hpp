#pragma once

#include <vector>

#include "semantics/lts.hpp"

namespace racetrack {

// The participants, with an edge each way for each channel.
Digraph linksOf(const Setup& setup);

// For each group that channels connect, the first state with everybody else finished. No step of one group
// touches another, so the session is lock-free, or free of orphans, if each of these is.
std::vector<State> independentGroups(const Lts& lts);

}  // namespace racetrack
