#pragma once

#include <functional>

#include "kernel/properties/properties.hpp"

namespace racetrack {

// The runs in which the assertions have been looked at: all of up to so many steps, and all with up to so
// many messages in a channel.
struct Coverage {
  std::uint32_t steps = 0;
  std::uint32_t messages = 0;
};

// Brings the kernel ever more evidence, until that is enough or the budget runs out.
void settle(Semantics& semantics, Properties& properties, const std::function<bool()>& enough,
            Coverage* coverage = nullptr);

}  // namespace racetrack
