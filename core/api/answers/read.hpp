#pragma once

#include "api/answers/common.hpp"
#include "api/formats.hpp"

namespace racetrack::answers {

// A `let` whose value is an integer.
struct Constant : Span {
  std::string name;
  std::int32_t value = 0;
  bool derived = false;
  RACETRACK_FIELDS(line, column, from, to, excerpt, name, value, derived)
};

struct ReadResult {
  OneOf<readableFormats> format;
  std::vector<std::string> participants;
  bool hasNetwork = false;
  bool hasType = false;
  bool hasMarks = false;
  std::string typeName;
  std::vector<Constant> constants;
  RACETRACK_FIELDS(format, participants, hasNetwork, hasType, hasMarks, typeName, constants)
};

Answered<ReadResult> answerRead(Job& job);

}  // namespace racetrack::answers
