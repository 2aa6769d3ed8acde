#pragma once

#include <vector>

#include "search/explore/loops.hpp"

namespace racetrack {

// Of the sets of participants whose moves nobody else can change, the one that lengthens queues least: a
// reader if one is on its own, else senders with the least backlog.
std::vector<Participant> persistentSet(const Lts& lts, const Loops& loops, const State& state);

}  // namespace racetrack
