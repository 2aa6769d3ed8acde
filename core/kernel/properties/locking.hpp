#pragma once

#include <span>
#include <utility>
#include <vector>

#include "kernel/properties/race.hpp"
#include "kernel/properties/state_graph.hpp"

// Whether one branch of a race can lock somebody, and another cannot. `on` are the nodes at which it is on.
namespace racetrack {

// For each participant that some node of the graph locks, those nodes.
using LockedNodes = std::vector<std::pair<Participant, std::vector<bool>>>;
LockedNodes lockedNodesOf(const StateGraph& graph);
void lookForLocking(const StateGraph& graph, const LockedNodes& locked, std::span<const std::uint32_t> on,
                    Race& race);

// Only the `lockable` can ever be locked. Each game, and the search for a run that shows it, may take about
// so many ticks.
void lookForLockingOverSets(Semantics& semantics, const StateGraph& sets, std::span<const std::uint32_t> on,
                            std::span<const Participant> lockable, Race& race, std::uint64_t ticks);

}  // namespace racetrack
