#pragma once

#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// Reads native text and binds its names. After a mistake it goes on at the next statement.
// The symbols move from the tokens to the tree.
Tree parseNative(Tokens& tokens, Report& report, Budget& budget);

}  // namespace racetrack::reader
