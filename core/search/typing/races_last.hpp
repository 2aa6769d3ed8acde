#pragma once

#include <vector>

#include "search/explore/loops.hpp"
#include "search/typing/may_go.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// The schedule that gives a shared server a fair type of linear size. Whoever can move without a race does
// so, for one lap of its loop at most. Then somebody else has its turn. So every client has asked before the
// server chooses, and each of its branches comes back to that same choice.
class RacesLast {
 public:
  RacesLast(const MayGo& mayGo, const Loops& loops);

  Node start(const Lts& lts, const State& state);
  Expand schedule();

 private:
  struct Memory {
    SetId pending{};  // Those whom a step has touched. The first of them is eager.
    SetId lapped{};   // Those who have ended a lap since the last turn.
    std::uint32_t turn = 0;
  };

  bool expand(const Lts& lts, const Node& node, std::vector<Successor>& successors);
  [[nodiscard]] bool isEager(const Lts& lts, const State& state, Participant participant, SetId lapped) const;
  Node nodeOf(const Lts& lts, const State& state, Memory memory);

  const MayGo* mayGo_;
  const Loops* loops_;
  SharedSets<Participant>* sets_;
  Expand takeTurn_;
  InternTable<3> memories_;
};

}  // namespace racetrack
