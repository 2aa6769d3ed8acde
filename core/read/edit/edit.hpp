#pragma once

#include <string>

#include "read/read.hpp"

namespace racetrack {

// The user's text with the type of `typed` put in, in place of any that it had.
std::string insertType(const Reading& reading, const Session& typed, Budget& budget);

// The reading as tidy native text. Comments and unused equations are kept.
std::string formatDocument(const Reading& reading, Budget& budget);

}  // namespace racetrack
