#pragma once

#include "support/generate.hpp"

namespace racetrack::testing {

// Copies of one process, in a ring or round a hub, with races. In two of three, one copy has a slip.
Sketch randomCopies(std::uint64_t seed);

// The text of a sketch with about a third of its inputs marked optional.
std::string withRandomMarks(const std::string& text, std::uint64_t seed);

}  // namespace racetrack::testing
