#pragma once

#include <functional>

#include "kernel/properties/properties.hpp"

namespace racetrack {

// Brings the kernel ever more evidence, until that is enough or the budget runs out.
void settle(Semantics& semantics, Properties& properties, const std::function<bool()>& enough);

}  // namespace racetrack
