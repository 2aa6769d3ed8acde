#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "kernel/freedom/lock.hpp"

namespace racetrack {

enum class Reason : std::uint8_t { Locked, Orphan, Race, Starvation };
constexpr auto namesOf(Reason /*any*/) { return enumNames("locked", "orphan", "race", "starvation"); }

// The evidence for the verdict `untyped` of any type. A type would survive every step, and none can fit what
// the trace leads to.
struct Obstacle {
  Reason reason = Reason::Locked;
  Trace trace{};
  std::optional<Participant> participant{};  // Who is locked or starves.
  std::map<Participant, Trace> waking{};     // For each reader that is held up, the run that does it.
  Trace cycle{};
  ClosedGraph never{};  // As in a lock, or in an orphan, whose receiver is then the participant.
  std::optional<Participant> sender{};  // Of that orphan.
  // If not empty, `never` has all steps but those of these readers, each held up in that member by that run.
  std::map<std::pair<std::uint32_t, Participant>, Trace> heldUp{};
};

inline Obstacle obstacleOf(Lock lock) {
  return {.reason = Reason::Locked,
          .trace = std::move(lock.trace),
          .participant = lock.participant,
          .never = std::move(lock.never)};
}
inline Lock lockOf(const Obstacle& locked) {
  return {locked.trace, locked.participant.value(), locked.never};
}

// What rules out every type depends on the rules.
bool stands(Semantics& semantics, const State& start, const Obstacle& obstacle, Switches switches);

// The unfinished participants that do not move on the cycle.
std::vector<Participant> leftOutOf(const Lts& lts, const State& state, std::span<const Communication> cycle);

// The rule of a closed graph with `heldUp`: it gives the moves of all others, and fails if one of them is the
// one due.
bool movesAvoid(const Goal& due, const Lts& lts, const State& state, std::vector<Successor>& successors,
                const std::function<bool(Participant)>& isHeldUp);

}  // namespace racetrack
