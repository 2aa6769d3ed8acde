#pragma once

#include <optional>
#include <set>
#include <vector>

#include "terms/graph.hpp"

namespace racetrack {

enum class RaceKind : std::uint8_t { Fake, Confluent, Decisive };
constexpr auto namesOf(RaceKind /*any*/) { return enumNames("fake", "confluent", "decisive"); }

// A run that goes one way at a race.
struct RaceSide {
  Trace before;
  Communication read;
  Trace after{};  // To a lock.
  Trace cycle{};  // It follows `before`, and starts with the read.
};

// An input of a participant's minimal process that has several senders, and what is known of it. It is on in
// a state where branches of two senders are live.
struct Race {
  Participant participant{};
  ProcessId input{};
  std::vector<ProcessId> written{};

  // The kinds are in order: the more pairs of branches are live together, the higher.
  RaceKind atLeast = RaceKind::Fake;
  RaceKind atMost = RaceKind::Decisive;
  std::optional<Participant> locks{};
  bool mayLock = true;
  std::set<Participant> passesOver{};
  std::set<Participant> mayPassOver{};
  std::vector<RaceSide> sides{};  // They show the worst that is known.

  [[nodiscard]] bool isNeverOn() const { return atMost == RaceKind::Fake; }
  [[nodiscard]] bool kindSettled() const { return atLeast == atMost; }
  [[nodiscard]] bool locksSettled() const { return locks || !mayLock || isNeverOn(); }
  [[nodiscard]] bool passingSettled() const { return passesOver == mayPassOver || isNeverOn(); }
  [[nodiscard]] bool harmful() const { return locks || !passesOver.empty(); }
  [[nodiscard]] bool settled() const { return kindSettled() && locksSettled() && passingSettled(); }
};

}  // namespace racetrack
