#pragma once

#include <string>

#include "read/read.hpp"

namespace racetrack {

// A translation holds one protocol, less its conditions on data. This adds the source of the rest to it, as
// comments, so that nothing is lost when it takes the place of the user's text.
std::string withUntranslated(std::string translation, const Reading& reading, Budget& budget);

}  // namespace racetrack
