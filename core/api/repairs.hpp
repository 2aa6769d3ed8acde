#pragma once

#include "api/verification.hpp"

namespace racetrack {

struct FoundRepair {
  Fix fix;
  std::uint32_t size = 0;    // How many single edits it is made of.
  std::uint32_t unused = 0;  // Branches that a short search sees no run take.
  bool leavesOrphan = false;
};

struct FoundRepairs {
  std::vector<FoundRepair> best;
  std::uint32_t tried = 0;
};

// The smallest edits after which `verify` holds, the best first. `fault` is what it says of the job's
// document. A spent budget ends the search with what it has.
FoundRepairs findRepairs(Job& job, const Verification& fault);

}  // namespace racetrack
