#pragma once

#include <vector>

#include "semantics/lts.hpp"

namespace racetrack {

// Facts about processes that guide the searches. No verdict depends on them.
class Loops {
 public:
  explicit Loops(Setup& setup);

  // A participant that arrives here has done a lap: it is at the head of a loop, or finished.
  [[nodiscard]] bool endsLap(ProcessId node) const { return endsLap_[index(node)]; }
  // From here it could send for ever without reading.
  [[nodiscard]] bool floods(ProcessId node) const { return floods_[index(node)]; }
  // Whether some input has several senders.
  [[nodiscard]] bool race() const { return race_; }

 private:
  std::vector<bool> endsLap_;
  std::vector<bool> floods_;
  bool race_ = false;
};

// The most messages that a channel of one of the sender's branches holds for sure.
std::uint32_t backlogOf(const Lts& lts, const State& state, Participant sender);

// Where many race, most schedules take long to fail, so single runs should come before them.
inline constexpr std::size_t kCrowd = 10;

}  // namespace racetrack
