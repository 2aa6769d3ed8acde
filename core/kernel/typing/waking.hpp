#pragma once

#include <optional>
#include <vector>

#include "kernel/switches.hpp"
#include "semantics/goal.hpp"

namespace racetrack {

// The race premise says which of the watched messages must not be sent, and from when on. Rule In asks that
// of a type, and the evidence that no type exists asks it of the session's runs.

// Which: under `inactive` all, and under `stable` those that could land at the head of their channel.
std::vector<Message> threats(Races races, const Lts& lts, Queue queue, std::vector<Message> watched);
// Under `inactive`, after each live read. Over sets, the read's own sender is then not watched.
std::vector<Message> threatsAfter(const Communication& read, std::vector<Message> threats);
// Under `stable`, while the reader stands still.
Goal wakingWhileStill(const Lts& lts, const State& state, Participant reader, std::vector<Message> threats);

// A kind of run of the session that breaks the premise in every type which starts with the reader.
struct Waking {
  std::optional<Communication> read;  // Its first step, if it has to start with a live read.
  Goal goal;
};
std::vector<Waking> wakingsOf(Races races, const Lts& lts, const State& state, Participant reader);
// Whether the run is of such a kind. Over single queues.
bool wakes(const Trace& run, Races races, const Lts& lts, const State& state, Participant reader);

}  // namespace racetrack
