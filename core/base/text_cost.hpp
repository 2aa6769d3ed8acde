#pragma once

#include <cstddef>

#include "base/budget.hpp"

// Names have no limit on their length, so a text costs by its bytes and not by its words.
namespace racetrack {

// Reads the clock as often as going over so many bytes warrants.
inline void spendTimeOnText(std::size_t bytes, Budget& budget) {
  constexpr std::size_t kBytesPerTick = 256;
  for (std::size_t paid = 0; paid < bytes; paid += kBytesPerTick) budget.keepTime();
}

// For a text that is kept until the request ends.
inline void payForText(std::size_t bytes, Budget& budget) {
  budget.allocate(bytes);
  spendTimeOnText(bytes, budget);
}

}  // namespace racetrack
