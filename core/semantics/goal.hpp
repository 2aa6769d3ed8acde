#pragma once

#include <optional>
#include <vector>

#include "semantics/unfolding.hpp"

namespace racetrack {

// A step that some run from `start` may take, without a failure: any move of `mover`, or the sending of a
// watched message.
struct Goal {
  State start;
  std::optional<Participant> mover{};
  std::optional<Participant> readingFrom{};  // If set, the mover has to read from this sender.
  std::vector<Message> watched{};            // Sorted.
  bool intoEmptyChannel = false;  // If so, a watched message counts only where it becomes the head.

  // Whether a move is due in a state: the mover is busy, or has a message from the sender to read.
  [[nodiscard]] bool isDue(const Lts& lts, const State& state) const;
  // The message that a read which is due would take.
  [[nodiscard]] Message unread(const Lts& lts, const State& state) const {
    return lts.head(state.queue, lts.setup().channel(readingFrom.value(), mover.value()));
  }
  [[nodiscard]] bool reachedBy(const Lts& lts, const State& state, const Communication& step) const;
  // Whether the last step of the run reaches it. Over single queues.
  [[nodiscard]] bool reachedBy(const Lts& lts, const Trace& run) const;

  // The moves of those on whom the goal depends. Any run that reaches it has one of them that can be put
  // first, so they are enough. A node fails if one of them reaches it; that step is then the last successor.
  bool pursue(const Lts& lts, const Node& node, std::vector<Successor>& successors) const;
};

inline Goal moveOf(Participant mover, const State& start) { return {.start = start, .mover = mover}; }
inline Goal readOf(ChannelEnds channel, const State& start) {
  return {.start = start, .mover = channel.receiver, .readingFrom = channel.sender};
}

// The state after a move, less a message that its receiver never looks for. That changes no later move.
State afterForgetting(const Lts& lts, const State& state, const Move& move);

}  // namespace racetrack
