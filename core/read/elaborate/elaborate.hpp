#pragma once

#include <span>
#include <vector>

#include "base/budget.hpp"
#include "read/elaborate/constants.hpp"
#include "read/tree/tree.hpp"

namespace racetrack::reader {

// A tree of the paper's terms alone. Each still has the place of what it was made from.
struct Elaborated {
  Tree tree;
  std::vector<Constant> constants{};
};

// Whether a set that a process ticks its senders off is left to the state.
enum class Sets : std::uint8_t { WrittenOut, Kept };

// The stage between parsing and resolving. It abandons the reading of a family at its first error.
Elaborated elaborate(Parsed parsed, std::span<const Setting> settings, Report& report, Budget& budget,
                     Sets sets = Sets::WrittenOut);

}  // namespace racetrack::reader
