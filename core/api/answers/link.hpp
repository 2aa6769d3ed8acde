#pragma once

#include "api/answers/common.hpp"
#include "api/texts.hpp"

namespace racetrack::answers {

struct LinkResult {
  /// The link. Without `url` it is the fragment alone.
  std::string text;
  RACETRACK_FIELDS(text)
};

Answered<LinkResult> answerLink(Job& job);

// For a text with errors: its link, if they are only the names that its exercise leaves to the answer.
std::optional<LinkResult> linkToQuestion(const Request& request, const Reading& reading, Budget& budget);

// Those of the page that a link may name.
std::vector<std::string_view> views();

}  // namespace racetrack::answers
