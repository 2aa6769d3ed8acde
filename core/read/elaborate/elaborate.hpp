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

// The stage between parsing and resolving. It abandons the reading of a family at its first error.
Elaborated elaborate(Parsed parsed, std::span<const Setting> settings, Report& report, Budget& budget);

}  // namespace racetrack::reader
