#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// The global and local protocols of scribble-java and nuScr.
extern const Reader kScribbleReader;

}  // namespace racetrack
