#pragma once

#include <string_view>

#include "read/text/report.hpp"

namespace racetrack::reader {

// If one of a terminal's codes for colours and the like starts at the offset, this abandons the reading with
// a fix that removes all of them.
void refuseTerminalCodes(std::string_view source, std::uint32_t offset, Report& report);

}  // namespace racetrack::reader
