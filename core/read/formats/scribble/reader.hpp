#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// The global protocols of scribble-java and nuScr.
extern const Reader kScribbleReader;

}  // namespace racetrack
