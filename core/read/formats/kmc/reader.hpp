#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// KMC's local types, and its automata.
extern const Reader kKmcReader;

}  // namespace racetrack
