#pragma once

#include <optional>

#include "export/coq/certificate.hpp"
#include "kernel/typing.hpp"

namespace racetrack {

struct LockFreedomProof {
  coq::Certificate certificate;
  std::optional<Typing> typing{};  // If the certificate goes by way of a type, under whatever rules.
};

// The session must be known to be lock-free. Goes on until it has a proof, or the budget runs out.
LockFreedomProof proveLockFreedom(Semantics& semantics);

}  // namespace racetrack
