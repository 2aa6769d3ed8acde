#pragma once

#include <functional>
#include <vector>

#include "kernel/freedom/balances.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// Proposes a balance that excludes a state over sets, or null.
using Excluder = std::function<Balance*(const State&)>;

// Which moves a graph of states follows, and so what it can rule out once it is closed. docs/extensions.md
// has the arguments. Only `AllMoves` is for models and assertions.
struct Scope {
  enum class Kind : std::uint8_t {
    AllMoves,
    // A move that its player is bound to make goes first, and alone.
    ForcedFirst,
    // Only `focus` moves, and those on whom it depends.
    OneParticipant,
    // Its paths are the runs up to the order of independent steps, and each reader finds there all that it
    // ever finds. It comes from a typing, and is no rule to follow.
    Derivation,
  };
  Kind kind = Kind::AllMoves;
  Participant focus{};

  // Whether it has all that the participant does, and all that it finds at its inputs.
  [[nodiscard]] bool showsAllOf(Participant participant) const {
    return kind != Kind::OneParticipant || participant == focus;
  }
  // Whether each state leads to one of the graph from which the same locks and orphans can follow.
  [[nodiscard]] bool showsAllStalls() const { return kind == Kind::AllMoves || kind == Kind::ForcedFirst; }
  // Whether the participant's channels get as full as they can.
  [[nodiscard]] bool fillsChannelsOf(Participant sender) const {
    return kind == Kind::AllMoves || (kind == Kind::OneParticipant && sender == focus);
  }

  // Nobody else can change what these may do next.
  [[nodiscard]] std::vector<Participant> movers(const Lts& lts, const State& state) const;
  void follow(const Lts& lts, const Node& node, std::vector<Successor>& successors) const;
  // The same over sets, with empty and non-empty channels kept apart, and less the successors that a balance
  // excludes.
  [[nodiscard]] Expand overSets(Semantics& semantics, Excluder excluder = {}) const;
};

}  // namespace racetrack
