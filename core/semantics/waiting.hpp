#pragma once

#include <functional>
#include <span>
#include <vector>

#include "semantics/lts.hpp"

// Who waits for whom.
namespace racetrack {

// Whether the sender's process has the output anywhere ahead.
bool mayYetSend(const Lts& lts, const State& state, const Message& message);

// The peers whose next message could give the reader a new live branch: their channel may be empty, and they
// have an output ahead that the reader awaits.
std::vector<Participant> wakers(const Lts& lts, const State& state, Participant reader);

// The peers that could make an idle reader busy: they have any output to it ahead, awaited or not.
std::vector<Participant> disturbers(const Lts& lts, const State& state, Participant reader);

// The seeds, their wakers, theirs, and so on, nearest first. Nobody else can change what these may do next,
// so their moves are a persistent set. With `stop`, the list ends at the first participant that it accepts.
std::vector<Participant> dependencies(const Lts& lts, const State& state, std::span<const Participant> seeds,
                                      const std::function<bool(Participant)>& stop = {});

// Which senders of empty channels count as able to help a participant that waits.
enum class Helpers : std::uint8_t { AnyUnfinished, WakersOnly };

// The busy participants that only one another could help, so that none ever moves. Over single queues.
std::vector<Participant> lockedForGood(const Lts& lts, const State& state, Helpers helpers);

}  // namespace racetrack
