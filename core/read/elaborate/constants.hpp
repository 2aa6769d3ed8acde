#pragma once

#include <cstdint>
#include <string>

#include "base/diagnostic.hpp"

namespace racetrack {

// A value to take in place of what a `let` says.
struct Setting {
  std::string name;
  std::int32_t value = 0;
};

// A `let` whose value is an integer.
struct Constant {
  std::string name;
  std::int32_t value = 0;  // The one in force.
  Span span;
  bool isSet = false;      // A setting gave the value.
  bool isDerived = false;  // The text gives it in terms of other constants.
};

}  // namespace racetrack
