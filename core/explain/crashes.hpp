#pragma once

#include "explain/english.hpp"

namespace racetrack {

inline std::string whyImplementableWithCrashes(const std::vector<std::string>& mayCrash) {
  std::vector<std::string> names;
  for (const std::string& role : mayCrash) names.push_back(backticked(role));
  return "The processes for its roles are lock-free, though " + listed(names, "and") +
         " may crash at any time.";
}

}  // namespace racetrack
