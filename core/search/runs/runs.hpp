#pragma once

#include <vector>

#include "search/explore/walker.hpp"

namespace racetrack {

// Each step takes the next number of SplitMix64, modulo the number of the sorted moves. Where a failure can
// happen, a number before that makes one step in ten a failure. The run stops at a state that breaks an
// assertion.
Run randomRun(const Lts& lts, std::uint32_t seed, std::uint32_t steps);

// Raises each participant's entry to the most steps in a row that others took while it was busy.
void noteWaits(const Lts& lts, const Run& run, std::vector<std::uint32_t>& longest);

}  // namespace racetrack
