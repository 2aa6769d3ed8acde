#pragma once

#include "base/budget.hpp"
#include "read/resolve/document.hpp"
#include "read/text/report.hpp"

namespace racetrack::reader {

// A name in a payload stands as it is unless something binds it. This refuses `v(x)` where the other end of
// the channel has no `v(x)` and has numbers in that place, since `x` was then meant to have a value.
void refuseUnboundPayloads(const Document& document, Report& report, Budget& budget);

}  // namespace racetrack::reader
