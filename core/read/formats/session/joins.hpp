#pragma once

#include <vector>

#include "read/text/tokens.hpp"
#include "read/tree/family.hpp"

namespace racetrack::reader {

// `|` and `for` join networks in one way and processes in another, and bind differently in each. This gives
// each its kind, by how the term after it starts. It returns the offset of each `||` before a queue, if the
// text is a family.
std::vector<std::uint32_t> classifyJoins(Tokens& tokens, const Family& family, Budget& budget);

}  // namespace racetrack::reader
