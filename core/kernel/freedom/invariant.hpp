#pragma once

#include <optional>
#include <set>
#include <vector>

#include "kernel/diagrams/state_diagram.hpp"

namespace racetrack {

// A state, with a run from it in which everybody who is busy there moves.
struct Home {
  State state;
  Trace tour;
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

// Accepts if each member has a run to a home, or to a state where all have finished. Whoever is busy moves on
// the way, or is still busy at home and moves on its tour. With `noOrphans` the same goes for reading each
// channel. Throws `OutOfTurn` when the diagram's allowance is spent.
InvariantCheck checkHomes(StateDiagram& diagram, std::span<const Home> homes, bool noOrphans);

}  // namespace racetrack
