#pragma once

#include "api/options.hpp"

namespace racetrack {

// The page starts with a module that lacks what its first view never asks for, and fetches the whole one when
// it gets this error.
template <class Result, class... Arguments>
Result leftOut(Arguments... /*unused*/) {
  throw BadRequest{"left-out", "this needs the whole module"};
}

// For a table, so that the linker can drop the function from that module.
#ifdef RACETRACK_FIRST_VIEW
template <auto kFunction>
inline constexpr decltype(kFunction) kAfterFirstView = leftOut;
#else
template <auto kFunction>
inline constexpr decltype(kFunction) kAfterFirstView = kFunction;
#endif

}  // namespace racetrack
