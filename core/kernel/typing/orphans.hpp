#pragma once

#include <optional>

#include "semantics/lasso.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// A cycle of judgements on which a channel may hold a message and is never read. The premise `orphans` holds
// if there is none. Over single queues the converse is true too.
std::optional<Lasso> findUnreadCycle(const Lts& lts, const Unfolding& derivation);

}  // namespace racetrack
