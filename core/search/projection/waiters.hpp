#pragma once

#include <functional>
#include <vector>

#include "search/projection/project.hpp"

namespace racetrack {

// After this run of the type the participant is at an input, and never plays again.
struct Waiter : LeftWaiting {
  Trace run;
  Communication awaited;  // One of the input's branches.
};

// Those whom a run leaves at an input that `counts`, sorted, each with a shortest run. A mark that only a
// dead branch needs leaves nobody waiting.
std::vector<Waiter> waitersOf(const Lts& lts, const Projection& projection,
                              const std::function<bool(const Located& role, ProcessId input)>& counts);

}  // namespace racetrack
