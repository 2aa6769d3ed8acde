#pragma once

#include <cstdint>
#include <vector>

#include "base/ids.hpp"
#include "terms/communication.hpp"

namespace racetrack {

// A condition on one state. Each part comes after those that it joins.
struct Formula {
  enum class Kind : std::uint8_t {
    Constant,  // Whether `first` is not 0.
    Not,
    And,
    Or,
    Same,
    // These four are about the participant `first`.
    At,  // The place `second`.
    Finished,
    Crashed,
    Busy,
    Counted,  // The counter `first` has reached `least`.
    Queued,   // The weighted lengths from `first` up to `second` add up to `least` or more.
    End,      // Only failures can happen.
    OutOfRange,
  };
  struct Part {
    Kind kind = Kind::Constant;
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    std::int64_t least = 0;

    [[nodiscard]] bool isAboutParticipant() const { return kind >= Kind::At && kind <= Kind::Busy; }
    bool operator==(const Part&) const = default;
  };
  struct Length {
    Participant sender{};
    Participant receiver{};
    std::int64_t weight = 1;

    bool operator==(const Length&) const = default;
  };

  std::vector<Part> parts;
  std::vector<Length> lengths;
  std::uint32_t root = 0;

  // The new part becomes the root.
  std::uint32_t add(const Part& part) {
    parts.push_back(part);
    return root = size32(parts) - 1;
  }
  bool operator==(const Formula&) const = default;
};

}  // namespace racetrack
