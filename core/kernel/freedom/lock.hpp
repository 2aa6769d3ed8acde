#pragma once

#include "kernel/closed_graph.hpp"
#include "kernel/switches.hpp"

namespace racetrack {

// The evidence for the verdicts `locked` and `orphans`. No switch bears on it.

// After the trace, the participant never moves again, though it is busy.
struct Lock {
  Trace trace;
  Participant participant{};
  ClosedGraph never{};  // The states that runs towards its move can reach.
  bool byFlow = false;  // In place of those: it has no move, and `canBeWoken` says that it gets none.
};

// After the trace, the message heads its channel and no run reads it.
struct Orphan {
  Trace trace;
  Message message;
  ClosedGraph never{};
};

bool stands(Semantics& semantics, const State& start, const Lock& lock, Switches /*any*/ = {});
bool stands(Semantics& semantics, const State& start, const Orphan& orphan, Switches /*any*/ = {});

}  // namespace racetrack
