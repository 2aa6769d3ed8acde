#pragma once

#include "read/text/tokens.hpp"

namespace racetrack::reader::scribble {

// Reports the statement that starts at a token, if it is one that the calculus cannot say.
bool refuseUnsupportedStatement(const Tokens& tokens, std::uint32_t at, Report& report);

}  // namespace racetrack::reader::scribble
