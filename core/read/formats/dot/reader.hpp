#pragma once

#include "read/parse/reader.hpp"

namespace racetrack {

// Automata in Graphviz's language, each named after its role.
extern const Reader kDotReader;

}  // namespace racetrack
