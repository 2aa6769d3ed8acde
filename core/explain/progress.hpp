#pragma once

#include <string>

#include "kernel/properties/properties.hpp"

namespace racetrack {

// One line, in ASCII.
std::string aboutProgress(std::uint32_t seconds, const Budget& budget);
// Empty if nothing is.
std::string whatIsSettled(const Properties& properties);

}  // namespace racetrack
