#pragma once

#include <optional>

#include "search/freedom/group_verifier.hpp"

namespace racetrack {

// A lock, or else lock-freedom. Under `noOrphans` that is of orphans too, unless there is one.
struct Verified {
  std::optional<LockFreedom> freedom{};
  std::optional<Accepted<Lock>> lock{};
  std::optional<Accepted<Orphan>> orphan{};
};

// Decides lock-freedom, and then under `noOrphans` whether every message can be read; or runs out of budget.
// Groups of participants that never talk are taken one by one.
Verified verify(Semantics& semantics, Switches switches, Method method, Wakers wakers = Wakers::ByFlow);

// Lock-freedom alone. Nothing if so many rounds do not settle it.
std::optional<Verified> verifyBriefly(Semantics& semantics, std::uint32_t rounds);

}  // namespace racetrack
