#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

struct ConvertResult {
  std::string text;
  RACETRACK_FIELDS(text)
};

Answered<ConvertResult> answerConvert(Job& job);

}  // namespace racetrack::answers
