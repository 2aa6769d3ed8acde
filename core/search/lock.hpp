#pragma once

#include <optional>

#include "kernel/obstacles.hpp"

namespace racetrack {

// If somebody is locked for good after the trace: the one nearest the cause, with the trace cut to what it
// needs.
std::optional<Lock> lockAfter(const Lts& lts, const State& start, const Trace& trace);

// The lock, with the closed family that shows it.
Lock withProof(Semantics& semantics, const State& start, Lock lock);

// Each finds the closed family and has the kernel check it, from the session's start. Evidence that does not
// stand is a bug of ours, and throws.
Accepted<Lock> confirm(Semantics& semantics, Lock lock);
Accepted<Orphan> confirm(Semantics& semantics, Orphan orphan);

}  // namespace racetrack
