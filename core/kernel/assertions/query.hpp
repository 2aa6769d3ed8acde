#pragma once

#include "kernel/closed_graph.hpp"
#include "kernel/switches.hpp"
#include "semantics/truth.hpp"

namespace racetrack {

// Every assertion comes down to whether a state of one of two kinds can be reached.
struct Query {
  enum class Kind : std::uint8_t {
    Holding,  // One in which the formula holds.
    CutOff,   // One from which no run without failures gets to the formula.
  };

  Kind kind = Kind::Holding;
  Formula formula;
  bool needed = true;  // If not, it only adds a note, and no search waits for it.

  bool operator==(const Query&) const = default;
};

// Which queries a session's assertions and ranges come down to. Each index is into `all`, or `kNone`.
struct Queries {
  struct OfAssertion {
    std::uint32_t first = kNone;
    std::uint32_t noEnd = kNone;  // Of `finally`, whose first is for a bad end.
    std::uint32_t left = kNone;   // Of `never A and B`: whether each side ever holds.
    std::uint32_t right = kNone;
  };
  // Of a participant of a model: whether it can finish, and whether it can stay busy in every run.
  struct OfParticipant {
    Participant participant{};
    std::uint32_t finishes = kNone;
    std::uint32_t staysBusy = kNone;
  };

  explicit Queries(const Lts& lts);

  std::vector<Query> all;
  std::vector<OfAssertion> assertions;
  std::vector<OfParticipant> participants;
  std::uint32_t outOfRange = kNone;
};

// The evidence that such a state can be reached.
struct Sighting {
  Query query;
  Trace trace;
  ClosedGraph after{};  // If it is cut off: all that follows the trace, by `avoiding`.
};
bool stands(Semantics& semantics, const State& start, const Sighting& sighting, Switches /*any*/ = {});

// Follows every move and no failure. A node fails if the formula may hold there.
Expand avoiding(Semantics& semantics, const Formula& formula);

}  // namespace racetrack
