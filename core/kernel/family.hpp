#pragma once

#include <functional>
#include <optional>

#include "kernel/certificates.hpp"
#include "semantics/goal.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

inline const Lts& ltsOf(Semantics& semantics, const Unfolding& unfolding) {
  return unfolding.overSets ? semantics.setLts() : semantics.lts();
}

// As `Expand`, for the member of a family with this number.
using FamilyRule = std::function<bool(const Lts& lts, std::uint32_t member, const Node& node,
                                      std::vector<Successor>& successors)>;

// The family's members, if member 0 includes `start`, a node of `from`, none fails the rule, and each
// successor is included in the member that the family names. Then nothing reachable from the start fails.
std::optional<Unfolding> unfoldClosed(Semantics& semantics, const Family& family, const Lts& from, Node start,
                                      const FamilyRule& rule);

// Whether `proof` shows that no run of `from` reaches the goal.
bool isOutOfReach(Semantics& semantics, const Lts& from, const Goal& goal, const Family& proof);

}  // namespace racetrack
