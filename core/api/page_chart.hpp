#pragma once

#include <string>

namespace racetrack {

// For a page that draws as it scrolls, with no session at hand. web/src/views/chart/drawn.ts has the fields
// of the request and of the answer. The texts are passed apart, since they can be long.
std::string chartAsJson(const std::string& request, const std::string& trace, const std::string& others);

}  // namespace racetrack
