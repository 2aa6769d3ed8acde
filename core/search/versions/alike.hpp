#pragma once

#include <vector>

#include "base/budget.hpp"
#include "terms/session.hpp"

namespace racetrack {

// The network of `both` has each participant's new process, and then in any order its old one. This gives
// those whose two processes differ, sorted, in classes whose members can change places in every mix. Once
// there are more than `most` classes, each that is left has its own.
std::vector<std::vector<Participant>> changedInClasses(const Session& both, std::size_t most, Budget& budget);

}  // namespace racetrack
