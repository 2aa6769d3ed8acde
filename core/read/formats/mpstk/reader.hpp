#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// mpstk's typing contexts.
extern const Reader kMpstkReader;

}  // namespace racetrack
