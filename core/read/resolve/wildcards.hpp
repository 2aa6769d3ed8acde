#pragma once

#include "read/resolve/graphs.hpp"

namespace racetrack::reader {

// Gives each wildcard a branch for every message that it matches and that is ever sent to its participant.
// So each participant gets its own copy of a process that leads to one.
void expandWildcards(Document& document, Numbering& numbering, Report& report, Budget& budget);

}  // namespace racetrack::reader
