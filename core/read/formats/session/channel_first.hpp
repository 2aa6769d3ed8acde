#pragma once

#include "read/text/tokens.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// Some papers write a type as `pq!l; pq?l`, which here is a process. They differ on who reads in `pq?l`, so
// this offers both rewritings. It abandons the reading if such a term stands before `|-`, and otherwise
// warns.
void reportChannelFirst(const Tree& tree, const Tokens& tokens, Report& report, Budget& budget);

}  // namespace racetrack::reader
