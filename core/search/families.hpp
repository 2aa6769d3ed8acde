#pragma once

#include "kernel/progress.hpp"
#include "semantics/semantics.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// A closed unfolding, numbered breadth first, as the plain data that the kernel takes.
Family familyOf(Semantics& semantics, const Unfolding& closed);

// The same, where each node has the steps of `followMovers`, keeping all messages.
Schedule scheduleOf(Semantics& semantics, const Unfolding& closed);

}  // namespace racetrack
