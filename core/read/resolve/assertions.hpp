#pragma once

#include "read/resolve/graphs.hpp"

namespace racetrack::reader {

// Fills in the assertions and what they watch. One that names what the session does not have is an error.
void resolveAssertions(const Tree& tree, const Numbering& numbering, Document& document, Report& report,
                       Budget& budget);

}  // namespace racetrack::reader
