#pragma once

#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

// `??` where it has no meaning.
namespace racetrack::reader {

// Reports each `!!`, `!?` and `?!` between two names, and leaves one sign in its place.
void removeMarksOfOutputs(Tokens& tokens, Report& report);

void refuseMarksInTypes(Tree& tree, Report& report);

}  // namespace racetrack::reader
