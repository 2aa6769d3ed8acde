#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/ids.hpp"

namespace racetrack {

// A family makes many copies of what is written once. These are the values that each was made with.
class Copies {
 public:
  // Each gives the number of the new copy. `outer` may be `kNone`.
  std::uint32_t ofEquation(std::string nameAndArguments);
  std::uint32_t withValue(std::uint32_t outer, std::string variable, std::int32_t value);
  // Gives what to add to the numbers of the other's copies.
  std::uint32_t append(const Copies& other);

  // As in "in `Fork(2)`, with j = 1". Empty for `kNone`.
  [[nodiscard]] std::string describe(std::uint32_t copy) const;
  // The sentence, followed by the description in brackets if there is one.
  [[nodiscard]] std::string annotate(std::string sentence, std::uint32_t copy) const;

 private:
  struct Copy {
    std::string name;
    std::uint32_t outer = kNone;
    std::int32_t value = 0;
    bool isEquation = false;
  };
  std::vector<Copy> copies_;
};

}  // namespace racetrack
