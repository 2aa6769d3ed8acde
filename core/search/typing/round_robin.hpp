#pragma once

#include <vector>

#include "search/typing/may_go.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// The schedule of last resort: each participant that may go gets one step in turn. While another may go, a
// sender is passed over if one of its channels holds `backlog` messages. With `kNone` nobody is, which is
// fair.
Expand roundRobin(const MayGo& mayGo, std::uint32_t backlog);

// The first in the order who may go. So those before it use up what they have, and a backlog gathers at the
// last.
Expand byPriority(const MayGo& mayGo, std::vector<Participant> order);

}  // namespace racetrack
