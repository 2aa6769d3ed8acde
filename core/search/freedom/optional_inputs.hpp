#pragma once

#include <vector>

#include "kernel/freedom/lock.hpp"

namespace racetrack {

struct OptionalInput {
  Participant reader{};
  ProcessId input{};  // Of the written processes.
};

struct Marks {
  std::vector<OptionalInput> inputs;
  bool leaveNoLock = false;
  std::optional<Lock> remaining{};  // One that no mark removes, less its proof.
};

// The inputs to mark so that a lock goes, and all after it that are of its kind: each is read in some run,
// and not needed in another. None if the lock has any other cause.
Marks inputsToMark(const Session& written, Semantics& semantics, Lock lock, std::uint32_t rounds);

}  // namespace racetrack
