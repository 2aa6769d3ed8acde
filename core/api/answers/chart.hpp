#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

struct ChartResult {
  std::string text;
  /// The run that it shows.
  Steps trace;
  /// Which run that is.
  std::string message;
  RACETRACK_FIELDS(text, trace, message)
};

Answered<ChartResult> answerChart(Job& job);

}  // namespace racetrack::answers
