#pragma once

#include <vector>

#include "read/elaborate/expansion.hpp"
#include "read/elaborate/value.hpp"

namespace racetrack::reader {

// `A | B | …`, once its operands are among the expansion's terms.
struct Interleaving {
  std::vector<std::uint32_t> operands;
  Integers numbers;  // What each goes by in the names of states: its index in an `any`, or else its position.
  std::uint32_t afterwards = kNone;  // The term to go on with when all have finished.
  std::uint32_t sequel = kNone;      // The unfolder's number for that.
  std::uint32_t definition = kNone;  // Which is to stand for the whole.
  Expansion::Place place;
  Span statement;
};

// Adds a statement with a choice for each combination of the operands' states, or in which types with no role
// in common take turns. Gives whether they can all finish.
bool interleave(const Interleaving& interleaving, Expansion& expansion);

}  // namespace racetrack::reader
