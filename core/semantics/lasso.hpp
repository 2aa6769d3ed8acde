#pragma once

#include <optional>
#include <span>

#include "semantics/semantics.hpp"

// Cycles that a run can repeat for ever, although its queue may grow.
namespace racetrack {

// After the trace, the cycle repeats for ever.
struct Lasso {
  Trace trace;
  Trace cycle;
};

// The state after one round, if the cycle can be repeated for ever from `state`.
std::optional<State> repeatForEver(Semantics& semantics, const State& state,
                                   std::span<const Communication> cycle);

// A channel that the endless repetition leaves non-empty and never reads.
std::optional<Channel> neverRead(Semantics& semantics, const State& state,
                                 std::span<const Communication> cycle);

}  // namespace racetrack
