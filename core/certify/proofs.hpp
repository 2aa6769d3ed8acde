#pragma once

#include "export/coq/certificate.hpp"
#include "kernel/freedom/lock.hpp"
#include "kernel/typing/typing.hpp"

// Evidence that the kernel has accepted, restated for the checkers of core/proofs.
namespace racetrack {

// `stated` says whether the typing is to be a theorem, or only a way to lock-freedom.
coq::Certificate certificateOf(Semantics& semantics, const Typing& typing, bool stated);

coq::Certificate certificateOf(Semantics& semantics, const Lock& lock);

}  // namespace racetrack
