#pragma once

#include <vector>

#include "semantics/languages.hpp"
#include "terms/pattern.hpp"

namespace racetrack {

// A regular expression for the language. One that would be too long to read ends in an ellipsis.
std::vector<PatternSymbol> patternOf(const Languages& languages, Content language);

}  // namespace racetrack
