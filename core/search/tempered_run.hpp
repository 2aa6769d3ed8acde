#pragma once

#include <deque>
#include <functional>
#include <set>

#include "base/random.hpp"
#include "search/effort.hpp"
#include "semantics/lts.hpp"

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

// One run over single queues. A step costs what its player's choice does, however many take part.
class TemperedRun {
 public:
  TemperedRun(const Lts& lts, const State& start, Temper temper, Random& random);

  // False if nobody can move, or the run is as long as one may be.
  bool step();
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const Trace& trace() const { return trace_; }

 private:
  void list(Participant participant);
  std::size_t pick(Temper::Pick how, std::size_t count);
  Participant takeFrom(std::deque<Participant>& waiting, Temper::Pick how);
  [[nodiscard]] bool canWait(Participant participant) const;
  Move choose(const std::vector<Move>& moves);
  void take(const Move& move);

  const Lts* lts_;
  State state_;
  Temper temper_;
  Random* random_;
  Trace trace_;
  std::deque<Participant> prompt_;
  std::deque<Participant> delayed_;
  std::set<Participant> listed_;  // In one of the two. All who can move are.
  Memo<2> liveSince_;
  std::size_t patience_ = 0;
  std::size_t lastLate_ = 0;
};

// Follows two runs, each with this effort. Whether `wanted` accepted a step of one.
bool runUntil(const Lts& lts, const State& start, Effort effort,
              const std::function<bool(const Communication&)>& wanted);

}  // namespace racetrack
