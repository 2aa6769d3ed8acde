#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"

namespace racetrack {

bool isAsciiAlphanumeric(char32_t character);
// The code point in at least four digits.
std::string hexadecimal(char32_t character);

// The name in ASCII letters and digits, with `separator` for other signs. Two names may give the same.
std::string toIdentifier(std::string_view name, std::string_view separator);

// Makes the spellings distinct by adding numbers. One that is still its name keeps it, unless that is taken.
std::vector<std::string> distinct(std::vector<std::string> spellings, const std::vector<std::string>& names,
                                  Budget& budget);

}  // namespace racetrack
