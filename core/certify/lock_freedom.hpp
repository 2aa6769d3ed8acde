#pragma once

#include <optional>

#include "export/coq/certificate.hpp"
#include "kernel/freedom/lock_freedom.hpp"

namespace racetrack {

struct LockFreedomProof {
  coq::Certificate certificate;
  std::optional<Typing> typing{};  // If the certificate goes by way of a type, under whatever rules.
};

// From what `verify` has found. Where Coq cannot check that, it looks for another proof until the budget runs
// out.
LockFreedomProof proveLockFreedom(Semantics& semantics, const LockFreedom& freedom);

}  // namespace racetrack
