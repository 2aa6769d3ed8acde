#pragma once

#include <variant>
#include <vector>

#include "kernel/projection/flaw.hpp"
#include "kernel/projection/implementation.hpp"
#include "search/projection/subsets.hpp"

namespace racetrack {

struct Projection {
  // Each process is minimal, and shares no node with another. The network has every participant, as the type
  // first names them.
  Implementation implementation;
  std::vector<Participant> owners;    // By node.
  std::vector<LeftWaiting> optional;  // Sorted.
  LiveType type;                      // What was projected.
};

// The projection fails only by `players`, in a dead branch, and no mark mends that. Another session may fit.
struct DeadBranchInTheWay {
  Trace run;
  Communication branch;
  Participant participant{};
  // The branch lacks the participant, who is busy. Otherwise it has one who has finished.
  bool missing = false;
};

using Projected = std::variant<Projection, Accepted<Flaw>, DeadBranchInTheWay, TooManySubsets>;

// Looks for processes that have the session's type with its queue. Its own network plays no part.
Projected project(Semantics& protocol);

}  // namespace racetrack
