#pragma once

#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader::dot {

Parsed parseAutomata(Tokens& tokens, Report& report, Budget& budget);

}  // namespace racetrack::reader::dot
