#pragma once

#include <optional>
#include <set>
#include <vector>

#include "semantics/lts.hpp"

namespace racetrack {

// A set of states that no step leaves, as a decision diagram with the levels of `StateSets::layOut`.
struct Invariant {
  struct Edge {
    std::uint32_t value = 0;  // A process of the canonical session, or one of `words`.
    std::uint32_t rest = 0;   // A node of the next level. Below the last there is only node 0.
  };
  using Node = std::vector<Edge>;
  // A state, with a run from it in which everybody who is busy there moves.
  struct Home {
    std::vector<std::uint32_t> values;  // For each level.
    Trace tour;
  };

  std::vector<Participant> order;
  std::vector<std::vector<Label>> words;
  std::vector<std::vector<Node>> levels;  // The set is the first node of the first.
  std::vector<Home> homes;
};

// What a run from a state has yet to do: move each busy participant, and with `noOrphans` read each occupied
// channel.
class Duties {
 public:
  Duties(const Lts& lts, const State& state, bool noOrphans);

  void strike(const Communication& step);
  [[nodiscard]] bool done() const { return movers_.empty() && channels_.empty(); }

 private:
  std::set<Participant> movers_;
  std::set<ChannelEnds> channels_;
};

struct InvariantCheck {
  bool accepted = false;
  std::optional<State> homeless{};  // If all else holds: a member with no run to a home or to the end.
};

// Accepts if the set holds `start`, is closed, and each member has a run to a home, or to a state where all
// have finished. Whoever is busy moves on the way, or is still busy at home and moves on its tour. With
// `noOrphans` the same goes for reading each channel. Throws `OutOfTurn` when the allowance is spent.
InvariantCheck checkInvariant(const Lts& lts, const Invariant& invariant, const State& start, bool noOrphans,
                              const Allowance& allowance);

}  // namespace racetrack
