#pragma once

#include "semantics/lts.hpp"

namespace racetrack {

// False only if no run of the others gives the reader a new live branch while it stands still. Unlike
// `wakers` it follows what causes what: a process gets past an input only if that message is in the queue, or
// is sent somewhere that a process gets to. Over single queues.
bool canBeWoken(const Lts& lts, const State& state, Participant reader);

}  // namespace racetrack
