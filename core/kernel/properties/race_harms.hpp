#pragma once

#include <span>
#include <utility>
#include <vector>

#include "kernel/properties/race.hpp"
#include "kernel/properties/state_graph.hpp"

// The two ways in which a race does harm.
namespace racetrack {

// `on` are the nodes at which the race is on, and its participant has edges.
void lookForPassingOver(const StateGraph& graph, std::span<const std::uint32_t> on, Race& race);

// For each participant that some node of the graph locks, those nodes.
using LockedNodes = std::vector<std::pair<Participant, std::vector<bool>>>;
LockedNodes lockedNodesOf(const StateGraph& graph);
void lookForLocking(const StateGraph& graph, const LockedNodes& locked, std::span<const std::uint32_t> on,
                    Race& race);

// The cycle starts with a read at the race, and never reads from the sender, whose branch is live.
void notePassingOver(Race& race, const Communication& live, const Lasso& lasso);

}  // namespace racetrack
