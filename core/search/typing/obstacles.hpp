#pragma once

#include <optional>
#include <span>

#include "kernel/accepted.hpp"
#include "kernel/typing/obstacle.hpp"
#include "search/typing/may_go.hpp"

namespace racetrack {

// A lock, an orphan or a race at the end of the trace.
std::optional<Obstacle> obstacleAfter(const MayGo& mayGo, const State& start, const Trace& trace);

// If the cycle repeats for ever from `state` and starves somebody: the obstacle, less the trace to `state`.
std::optional<Obstacle> starvationOn(const MayGo& mayGo, const State& state,
                                     std::span<const Communication> cycle);

// If the move that is due is never made, by any run or by any whose steps may go: the obstacle, less the
// trace to the goal's start.
std::optional<Obstacle> omissionOf(const MayGo& mayGo, const Goal& due, Effort effort);

// Has the kernel replay it from `start`.
Accepted<Obstacle> confirm(Semantics& semantics, const State& start, Obstacle obstacle, Switches switches);

}  // namespace racetrack
