#pragma once

#include <functional>

#include "kernel/bottoms.hpp"

namespace racetrack {

enum class Ending : std::uint8_t { Closed, Failed, Open };

// The explorer. It unfolds a rule breadth first, so the first failure is a nearest one, and goes on where it
// stopped. What is explored lies in the rule: all moves, a reduction of them, or the premises of a judgement.
// A node that fails is the first that is not expanded.
Ending explore(const Lts& lts, Unfolding& unfolding, const Expand& expand, const Allowance& allowance);

struct Exploration {
  Unfolding unfolding;
  Ending ending = Ending::Open;

  [[nodiscard]] Trace traceToFailure() const { return unfolding.traceTo(unfolding.expanded()); }
};
Exploration explore(const Lts& lts, const Node& start, const Expand& expand, const Allowance& allowance);

// For a graph that may never close: offers the moves that are due at some of its nodes, until one is
// accepted. Nearer nodes give shorter traces, and further ones lie behind more choices.
bool probe(const Lts& lts, const Unfolding& unfolding, bool noOrphans, const Allowance& allowance,
           const std::function<bool(const Stall&)>& accept);

}  // namespace racetrack
