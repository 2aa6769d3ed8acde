#pragma once

#include <string>

#include "explain/view.hpp"
#include "semantics/lasso.hpp"

namespace racetrack {

inline constexpr const char* kNeverTaken = "no run takes this branch";

std::string aboutDeadlock(const View& view, const Lts& lts, const Trace& trace);
std::string aboutEndless(const View& view, const Lasso& lasso);
std::string aboutUnbounded(const View& view, ChannelEnds channel, const Lasso& lasso);

}  // namespace racetrack
