#pragma once

#include <span>
#include <vector>

#include "kernel/properties/race.hpp"
#include "kernel/properties/state_graph.hpp"

// Whether a race passes a sender over.
namespace racetrack {

// The reads of the participant at a node.
std::vector<std::uint32_t> readsAt(const StateGraph& graph, std::uint32_t node, Participant player);

// `on` are the nodes at which the race is on, and its participant has edges.
void lookForPassingOver(const StateGraph& graph, std::span<const std::uint32_t> on, Race& race);

// The cycle starts with a read at the race, and never reads from the sender, whose branch is live.
void notePassingOver(Race& race, const Communication& live, const Lasso& lasso);

}  // namespace racetrack
