#pragma once

#include <optional>

#include "search/effort.hpp"
#include "search/lock.hpp"

namespace racetrack {

// Looks for a lock down single runs, each scheduled in another temper. A lock needs only one run, and that
// may lie far beyond what a search by breadth gets to. Finding none shows nothing.
std::optional<Lock> diveForLock(const Lts& lts, const State& start, Effort effort);

}  // namespace racetrack
