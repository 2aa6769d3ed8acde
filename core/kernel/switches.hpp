#pragma once

#include <cstdint>

namespace racetrack {

// Which premise of Rule In keeps dead branches from waking: the paper's, or our weaker one.
enum class Races : std::uint8_t { Inactive, Stable };

// The rules in force. The defaults are the paper's.
struct Switches {
  Races races = Races::Inactive;
  bool noOrphans = false;
  bool fair = false;  // The premise `fair` replaces `bounded`.
  bool operator==(const Switches&) const = default;
};

}  // namespace racetrack
