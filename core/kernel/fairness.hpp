#pragma once

#include <optional>

#include "kernel/premises.hpp"
#include "semantics/goal.hpp"

// The premise `fair`, and the form that `orphans` takes beside it.
namespace racetrack {

// A move that is due at a judgement, and that no judgement above it makes.
struct Unfairness {
  std::uint32_t judgement = 0;
  Goal due;
};

// The moves that are due in a state: those of the busy, and under `noOrphans` a read of each channel that
// holds a message.
std::vector<Goal> dueIn(const Lts& lts, const State& state, Switches switches);

// In a derivation over single queues.
std::optional<Unfairness> findUnfairness(const Lts& lts, const Unfolding& derivation, Switches switches);

// Whether each move that is due can be reached along the derivation: over sets, from every queue. Over sets
// it is false also where the sets are too coarse to tell, or the allowance runs out.
bool isFair(const Lts& lts, const Unfolding& derivation, Switches switches, const Allowance& allowance);

}  // namespace racetrack
