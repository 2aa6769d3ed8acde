#pragma once

#include "kernel/certificates.hpp"
#include "semantics/semantics.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// A type cannot ask whether a channel is empty, but this proof can: a read that may or may not empty its
// channel gets a successor for each case.
void splitOnEmptiness(Semantics& semantics, std::vector<Successor>& successors);

// States over sets of queues, each with the one participant whose moves it follows.
struct Schedule {
  Family states;
  std::vector<std::optional<Participant>> players;  // None where nobody is busy.
};

// Whether a schedule over sets of queues shows the session lock-free, although it may be no typing.
// It must be closed, with one player at each node whose moves nobody else can change; and from every queue
// of every node, each participant that can still wait must be able to reach a node that it plays.
// `start` is a state over single queues. False also when the allowance runs out.
bool showsLockFreedom(Semantics& semantics, const Schedule& schedule, const State& start,
                      const Allowance& allowance);

}  // namespace racetrack
