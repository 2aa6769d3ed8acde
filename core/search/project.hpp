#pragma once

#include <variant>
#include <vector>

#include "kernel/flaws.hpp"
#include "kernel/premises.hpp"
#include "search/subsets.hpp"

namespace racetrack {

// A type is implementable if some session has it under these.
inline constexpr Switches kRulesOfProjection{.races = Races::Stable, .fair = true};

// A network that the kernel has found to have the type.
struct Projection {
  ProcessGraph processes;             // Each process is minimal, and shares no node with another.
  std::vector<Participant> owners;    // By node.
  std::vector<Located> network;       // Every participant, as the type first names them.
  std::vector<LeftWaiting> optional;  // Sorted.
  LiveType type;                      // What was projected.
};

// The projection fails only by `players`, in a dead branch, and no mark mends that. Another session may fit.
struct DeadBranchInTheWay {
  Trace run;
  Communication branch;
  Participant participant{};
  bool missing =
      false;  // The branch lacks the participant, who is busy. Otherwise it has one who has finished.
};

using Projected = std::variant<Projection, ProvenFlaw, DeadBranchInTheWay, TooManySubsets>;

// Looks for processes that have the session's type with its queue. Its own network plays no part.
Projected project(const Lts& lts);

}  // namespace racetrack
