#pragma once

#include <string>
#include <vector>

#include "kernel/freedom/lock_freedom.hpp"

// What a Coq certificate proves, and what it leaves out. The sentences head the file, so they hold no name.
namespace racetrack {

std::string provesTyping(bool given, Switches switches, bool marks);
std::string provesLockFreedom(bool marks);
std::string provesLock();
std::string provesNothing();

// For a verdict `untyped`, which has no certificate.
std::string typingIsRefused(bool given);
// `verdict` is what Racetrack found, and could not restate for Coq within its limits.
std::string lacksEvidence(const std::string& verdict);
std::string lacksEvidence(const LockFreedom& freedom);
std::string typingIsUnsettled(bool given);
std::string orphansAreNotCovered();

}  // namespace racetrack
