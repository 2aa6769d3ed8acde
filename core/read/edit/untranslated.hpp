#pragma once

#include <string>

#include "read/read.hpp"

namespace racetrack {

// A translation holds one protocol, less its conditions on data. This adds the source of the rest to it, as
// comments, so that nothing is lost when it takes the place of the user's text.
std::string withUntranslated(std::string translation, const Reading& reading, Budget& budget);

// Adds all of the source from an offset on, in the same way.
std::string withSource(std::string translation, const Reading& reading, std::uint32_t from, Budget& budget);

}  // namespace racetrack
