#pragma once

#include "api/answers/common.hpp"
#include "api/formats.hpp"

namespace racetrack::answers {

struct ReadResult {
  OneOf<readableFormats> format;
  std::vector<std::string> participants;
  bool hasNetwork = false;
  bool hasType = false;
  std::string typeName;
  RACETRACK_FIELDS(format, participants, hasNetwork, hasType, typeName)
};

Answered<ReadResult> answerRead(Job& job);

}  // namespace racetrack::answers
