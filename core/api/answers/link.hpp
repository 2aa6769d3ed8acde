#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

struct LinkResult {
  /// The link. Without `url` it is the fragment alone.
  std::string text;
  RACETRACK_FIELDS(text)
};

Answered<LinkResult> answerLink(Job& job);

// Those of the page that a link may name.
std::vector<std::string_view> views();

}  // namespace racetrack::answers
