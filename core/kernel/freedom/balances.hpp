#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "semantics/semantics.hpp"

namespace racetrack {

// A weight for each kind of message; those not listed weigh nothing. It is a balance if all paths between two
// points of a process send and read the same weight in all. Then the weight of the queue follows from where
// the processes are, however long its channels: "there are as many `b` in this one as `c` in that".
using Weights = std::map<Message, std::int16_t>;

// The least that a word of the language weighs on a channel. Nothing if there is no least.
std::optional<std::int64_t> leastWeight(Semantics& semantics, Content language, Channel channel,
                                        const Weights& weights);

class Balance {
 public:
  // Nothing unless the weights are a balance. `start` is a state over single queues.
  static std::optional<Balance> accept(Semantics& semantics, const State& start, Weights weights);

  // Whether every queue of a state over sets is too heavy, so that no run from the start gets to any of them.
  bool excludes(const State& state);
  [[nodiscard]] bool isOfWhole(const Semantics& semantics) const {
    return &semantics == semantics_ && whole_;
  }
  [[nodiscard]] const Weights& weights() const { return weights_; }

 private:
  Balance(Semantics& semantics, Weights weights) : semantics_(&semantics), weights_(std::move(weights)) {}
  bool weigh(Participant participant, ProcessId start);

  Semantics* semantics_;
  Weights weights_;
  std::vector<Participant> participants_;
  bool whole_ = false;  // Whether the start is that of the session.
  std::int64_t atStart_ = 0;
  std::map<std::pair<Participant, ProcessId>, std::int64_t> added_;  // To the queue, on the way there.
  std::map<std::pair<Channel, Content>, std::optional<std::int64_t>> least_;
};

}  // namespace racetrack
