#pragma once

#include <algorithm>

#include "terms/graph.hpp"

namespace racetrack {

// Whether each branch of a node is a send that is followed at once by its read, and by no other choice.
inline bool isMadeOfArrows(const TypeGraph& graph, TypeId node) {
  const auto sends = graph.branches(node);
  return graph.direction(node) == Action::Send &&
         std::all_of(sends.begin(), sends.end(), [&](const auto& send) {
           const auto reads = graph.branches(send.next);
           return graph.direction(send.next) == Action::Receive && graph.player(send.next) == send.peer &&
                  reads.size() == 1 && reads[0].peer == graph.player(node) && reads[0].label == send.label;
         });
}

// What follows a branch of such a node and its read.
inline TypeId afterArrow(const TypeGraph& graph, const Branch<TypeId>& send) {
  return graph.branches(send.next)[0].next;
}

}  // namespace racetrack
