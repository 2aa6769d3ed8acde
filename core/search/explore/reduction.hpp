#pragma once

#include <map>
#include <vector>

#include "search/explore/loops.hpp"

namespace racetrack {

// Whether a sender counts as able to wake a reader by what its process has ahead, or only if the messages
// that it needs can come too. The second reduces more, but Coq checks only the first.
enum class Wakers : std::uint8_t { ByProcess, ByFlow };

// Asks `canBeWoken`, which costs a pass over all processes, but soon stops at an input whose race is real.
class FakeRaces {
 public:
  explicit FakeRaces(Wakers wakers) : wakers_(wakers) {}

  void goOnWith(Wakers wakers) { wakers_ = wakers; }
  bool includes(const Lts& lts, const State& state, Participant reader);
  [[nodiscard]] bool anyFound() const { return anyFound_; }

 private:
  Wakers wakers_;
  bool anyFound_ = false;
  std::map<std::pair<Participant, ProcessId>, std::int64_t> credit_;
};

// Of the sets of participants whose moves nobody else can change, the one that lengthens queues least: a
// reader if one is on its own, else senders with the least backlog.
std::vector<Participant> persistentSet(const Lts& lts, const Loops& loops, const State& state,
                                       FakeRaces& fakeRaces);

}  // namespace racetrack
