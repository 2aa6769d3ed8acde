#pragma once

#include <functional>

#include "search/explore/effort.hpp"
#include "search/explore/walker.hpp"

namespace racetrack {

// How a run makes its choices.
struct Temper {
  enum class Pick : std::uint8_t { First, Last, Any };

  // A race is decided only when nothing else can happen. Then as many as can are in it, and all but one of
  // them are left waiting with what they hold.
  bool delaysRaces = false;
  Pick turn = Pick::First;     // Among participants, by how long they have been able to move.
  Pick message = Pick::First;  // Among live branches, by how long they have been live.
  Pick output = Pick::Any;
};

// A run over single queues in that temper. A step costs what its player's choice does, however many take
// part.
Run walkIn(Temper temper, const Lts& lts, const State& start, Random& random,
           const std::function<bool(const Run&)>& enough);

// Follows two runs, each with this effort. Whether `wanted` accepted a step of one.
bool runUntil(const Lts& lts, const State& start, Effort effort,
              const std::function<bool(const Communication&)>& wanted);

}  // namespace racetrack
