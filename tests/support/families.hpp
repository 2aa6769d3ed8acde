#pragma once

#include <cstddef>
#include <functional>
#include <string>

// Random families. They need no test library, since a fuzzer makes them too.
namespace racetrack::testing {

// Gives a number below its argument. Always giving 0 leads to the smallest text.
using Chooser = std::function<std::size_t(std::size_t)>;

struct FamilyWithMeaning {
  std::string text;
  std::string plain;  // The same network in the paper's terms. Empty if it has nobody.
};

// Loops, conditions and sequels over sets that are often empty, all in brackets and without recursion.
FamilyWithMeaning randomSoundFamily(const Chooser& below);

// Any construct of a family in any place, so that many have errors.
std::string randomWildFamily(const Chooser& below);

}  // namespace racetrack::testing
