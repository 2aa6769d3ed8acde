#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

using Depth = std::variant<std::uint32_t, Is<"infinite">>;

struct DepthResult {
  bool bounded = false;
  std::string message;
  Map<Map<Depth>> depths;
  /// The players with an infinite depth that have a marked input.
  std::vector<std::string> excused;
  RACETRACK_FIELDS(bounded, message, depths, excused)
};

Answered<DepthResult> answerDepth(Job& job);

}  // namespace racetrack::answers
