#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// mpstk's typing contexts.
extern const Reader kMpstkReader;
// The same types as papers print them, each after the name of its role.
extern const Reader kLocalTypesReader;

}  // namespace racetrack
