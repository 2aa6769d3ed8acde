#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// Racetrack's own notation.
extern const Reader kSessionReader;

}  // namespace racetrack
