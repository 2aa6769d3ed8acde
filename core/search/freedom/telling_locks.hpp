#pragma once

#include <functional>

#include "kernel/freedom/lock.hpp"

// What makes a lock easier to mend. The locks here lack their proofs.
namespace racetrack {

// If the locked one's sender can go on to a message that it never reads: the lock with a run as far as that.
std::optional<Lock> upToWrongSend(const Lts& lts, const Lock& lock);

// Offers locks that a few runs meet and that do not follow from `known`, until one is accepted.
void offerOtherLocks(const Lts& lts, const Lock& known, const std::function<bool(Lock)>& accept);

}  // namespace racetrack
