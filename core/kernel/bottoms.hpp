#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "semantics/goal.hpp"

namespace racetrack {

// A move stays due until it is made. So in a graph over single queues, one that cannot be reached is due in
// all of some bottom: a component that no edge leaves.
class Bottom {
 public:
  Bottom(const Unfolding& unfolding, std::span<const std::uint32_t> nodes);

  [[nodiscard]] std::span<const std::uint32_t> nodes() const { return nodes_; }
  [[nodiscard]] std::uint32_t nearest() const { return *std::min_element(nodes_.begin(), nodes_.end()); }
  [[nodiscard]] bool moves(Participant player) const { return made_.find({index(player), kNone}) != kNone; }
  [[nodiscard]] bool makes(const Goal& move) const {
    return made_.find({index(move.mover.value()), move.readingFrom ? index(*move.readingFrom) : kNone}) !=
           kNone;
  }

 private:
  std::span<const std::uint32_t> nodes_;
  InternTable<2> made_;  // A player, and a sender that it reads from or `kNone`.
};

// Offers each bottom whose nodes are all expanded, until one is accepted.
bool anyBottom(const Unfolding& unfolding, const std::function<bool(const Bottom&)>& accept);

// The moves that are due in a state: those of the busy, and under `noOrphans` a read of each channel that
// holds a message.
std::vector<Goal> dueIn(const Lts& lts, const State& state, bool noOrphans);

// A move that is due at a node, and that no path from there makes.
struct Stall {
  std::uint32_t node = 0;
  Goal due;
};
std::optional<Stall> findStall(const Lts& lts, const Unfolding& unfolding, bool noOrphans);

}  // namespace racetrack
