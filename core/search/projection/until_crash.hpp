#pragma once

#include "search/projection/project.hpp"

namespace racetrack {

// A process for each role, as in a `Projection`, but with no verdict.
struct RoleProcesses {
  ProcessGraph graph;
  std::vector<Located> network;
  std::vector<Participant> owners;  // By node.
};

// Projects each role only up to its own `crash`, after which it need not know how the protocol goes on.
// Nothing if one is in a dilemma even so.
std::optional<RoleProcesses> projectUntilCrash(Semantics& protocol);

}  // namespace racetrack
