#pragma once

#include <functional>
#include <optional>

#include "semantics/lts.hpp"

namespace racetrack {

// The type of a session, unfolded as far as it takes to leave out its dead branches. Its paths include all
// runs of the type. A stuck input keeps one branch.
struct LiveType {
  TypeGraph graph;  // Minimal.
  TypeId root{};
  bool exact = true;  // False if a dead branch may be left.
};

// It follows each channel that an input choice reads until that holds more than `longest` messages. If the
// allowance is too small for that, it gives the type as it is.
LiveType liveType(const Lts& lts, std::uint32_t longest, const Allowance& allowance);

// A shortest path in which the participant's steps are `own`, to a node that `isGoal` accepts.
std::optional<Trace> pathSeenAs(const LiveType& type, Participant participant, const Trace& own,
                                const std::function<bool(TypeId)>& isGoal, Budget& budget);

}  // namespace racetrack
