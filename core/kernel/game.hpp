#pragma once

#include <optional>
#include <set>
#include <vector>

#include "semantics/unfolding.hpp"

namespace racetrack {

// The game on a closed unfolding over sets of queues: we choose who moves and what senders send, and the
// queue chooses what readers find.
class Game {
 public:
  using Nodes = std::vector<bool>;

  // `keep` must treat alike all edges that a node has for one player.
  Game(const Lts& lts, const Unfolding& unfolding, const EdgeFilter& keep = {});

  // The nodes at which the participant moves, whatever the queue.
  [[nodiscard]] Nodes playedBy(Participant participant) const;
  // Those at which the channel is read, whatever the queue.
  [[nodiscard]] Nodes reading(Channel channel) const;
  // Those from which `won` can be reached with every queue. Fewer when the allowance runs out.
  [[nodiscard]] Nodes winning(Nodes won, const Allowance& allowance) const;
  // Those at which the participant is not busy, or moves.
  [[nodiscard]] Nodes served(Participant participant) const;
  // Whether `won` can be reached from every queue of every node. False also when the allowance runs out.
  [[nodiscard]] bool alwaysReaches(Nodes won, const Allowance& allowance) const;
  // The same for a move of the participant whenever it is busy, and for a read of each channel that is not
  // empty.
  [[nodiscard]] bool alwaysMoves(Participant participant, const Allowance& allowance) const;
  [[nodiscard]] bool alwaysReads(const Allowance& allowance) const;

 private:
  // A way on from a node that every queue of its set has: one send, or the read of whatever heads one
  // channel. A timeout or a crash branch is like a send without a channel, and a failure is no way on.
  struct Option {
    std::uint32_t node;
    Participant player;
    Channel channel;
    bool sends;
    std::vector<std::uint32_t> targets;
  };
  [[nodiscard]] Nodes attractor(const Nodes& won, std::optional<Channel> drained) const;

  const Lts* lts_;
  const Unfolding* unfolding_;
  std::vector<Option> options_;
  std::set<Channel> read_;
};

}  // namespace racetrack
