#pragma once

#include <optional>
#include <variant>

#include "kernel/accepted.hpp"
#include "kernel/bottoms.hpp"
#include "kernel/freedom/lock.hpp"
#include "search/explore/effort.hpp"
#include "search/explore/reduction.hpp"

namespace racetrack {

// If somebody is locked for good after the trace: the one nearest the cause, with the trace cut to what it
// needs. `who` must be one of them, and is then taken instead.
std::optional<Lock> lockAfter(const Lts& lts, const State& start, const Trace& trace,
                              std::optional<Participant> who = {});

// Looks for a lock down single runs, each in another temper. A lock needs only one run, and that may lie far
// beyond what the explorer gets to. Finding none shows nothing.
std::optional<Lock> diveForLock(const Lts& lts, const State& start, Effort effort,
                                Wakers wakers = Wakers::ByProcess);

// What a stall in a graph of states comes to, less its proof.
std::variant<Lock, Orphan> evidenceOf(const Lts& lts, const Unfolding& states, const Stall& stall);

// The lock, with the closed graph that shows it.
Lock withProof(Semantics& semantics, const State& start, Lock lock);

// Each finds the closed graph and has the kernel check it, from the session's start.
Accepted<Lock> confirm(Semantics& semantics, Lock lock);
Accepted<Orphan> confirm(Semantics& semantics, Orphan orphan);

}  // namespace racetrack
