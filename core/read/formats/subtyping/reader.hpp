#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// The session types of the checkers of asynchronous subtyping: a process alone, whose one peer has no name.
extern const Reader kSubtypingReader;

}  // namespace racetrack
