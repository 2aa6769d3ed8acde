#pragma once

#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader::scribble {

// Makes a global type of the protocol that is wanted, or else of the default one.
Parsed parseModule(Tokens& tokens, std::string_view wanted, Report& report, Budget& budget);

}  // namespace racetrack::reader::scribble
