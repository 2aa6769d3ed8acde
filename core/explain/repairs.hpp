#pragma once

#include <string>

#include "explain/english.hpp"

namespace racetrack {

inline std::string aboutRepairs(std::size_t count, std::uint32_t size, bool hasAssertions) {
  const std::string edits = size == 1 ? "One edit makes" : std::to_string(size) + " edits make";
  return edits + " the session lock-free" + (hasAssertions ? ", with its assertions holding" : "") +
         (count == 1 ? "." : ", in any of " + std::to_string(count) + " ways.") +
         " Only you can tell what was meant.";
}

// Empty if it has no such drawback.
inline std::string aboutDrawbacks(std::uint32_t unused, bool leavesOrphan) {
  if (unused == 0) return leavesOrphan ? "A message can stay unread." : "";
  return std::string("Some branch seems unused") + (leavesOrphan ? ", and a message can stay unread." : ".");
}

inline std::string whyNoRepair(std::uint32_t tried, bool isNative) {
  return "None of the " + counted(tried, "small edit") + " that were tried repairs this." +
         (isNative ? "" : " More kinds can be made after `convert --to session`.");
}

}  // namespace racetrack
