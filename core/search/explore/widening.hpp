#pragma once

#include "semantics/languages.hpp"

// Guesses at the limit of a growing language. Each gives a superset, and none need be right.
namespace racetrack {

// Repeats for ever what took `old` to `grown`, which includes it: from ε and ε+ab it gives (ab)*.
Content extrapolate(Languages& languages, Content old, Content grown, Budget& budget);

// Merges the states that agree on their next `depth` labels. Only finitely many languages come of it.
Content blur(Languages& languages, Content language, std::uint32_t depth, Budget& budget);

}  // namespace racetrack
