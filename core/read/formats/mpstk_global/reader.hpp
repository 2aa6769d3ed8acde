#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// mpstk's global types, which it keeps in `.global` files.
extern const Reader kMpstkGlobalReader;

}  // namespace racetrack
