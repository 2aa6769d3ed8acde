#pragma once

#include "read/formats/session/terms.hpp"

namespace racetrack::reader {

// Adds each statement between the separators to the parser's tree. After a mistake it goes on at the next.
void parseStatements(TermParser& parser);

// In `H = p!q.a; H |- N` the `;` ends the equation. Warns where a loop may have been meant.
void warnOfLostLoops(const Tree& tree, const Tokens& tokens, Report& report);

}  // namespace racetrack::reader
