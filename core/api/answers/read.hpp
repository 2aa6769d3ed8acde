#pragma once

#include "api/answers/common.hpp"
#include "api/formats.hpp"

namespace racetrack::answers {

/// A `let` whose value is an integer, with its place.
struct Constant : Span {
  std::string name;
  /// The value in force, which `set` may have given.
  std::int32_t value = 0;
  /// The text gives it in terms of other constants.
  bool derived = false;
  RACETRACK_FIELDS(line, column, from, to, excerpt, file, name, value, derived)
};

struct ReadResult {
  OneOf<readableFormats> format;
  /// All that the document mentions: those of the network in its order, then the others.
  std::vector<std::string> participants;
  bool hasNetwork = false;
  /// Whether it holds a process alone, which `compare` takes.
  bool isProcess = false;
  bool hasType = false;
  /// Whether an input is marked `??`, which goes beyond the paper.
  bool hasMarks = false;
  /// Whether it has a mixed choice, a timeout, a failure or a range, which the paper's types do not cover.
  bool isModel = false;
  bool hasAssertions = false;
  std::string typeName;
  std::vector<Constant> constants;
  RACETRACK_FIELDS(format, participants, hasNetwork, isProcess, hasType, hasMarks, isModel, hasAssertions,
                   typeName, constants)
};

Answered<ReadResult> answerRead(Job& job);

}  // namespace racetrack::answers
