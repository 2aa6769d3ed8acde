#pragma once

#include <vector>

#include "kernel/freedom/lock.hpp"

namespace racetrack {

struct OptionalInput {
  Participant reader{};
  ProcessId input{};  // Of the written processes.
};

// The inputs to mark so that a locked session is lock-free: each is read in some run, and not needed in
// another. None if a lock has any other cause, or `rounds` do not settle it.
std::vector<OptionalInput> inputsToMark(const Session& written, Semantics& semantics, Lock lock,
                                        std::uint32_t rounds);

}  // namespace racetrack
