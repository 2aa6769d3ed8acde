#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

// The rules that can be changed.
std::vector<std::string_view> changes();

enum class Mishap : std::uint8_t { Locked, Orphan, Starvation, SubjectReduction, SessionFidelity };
constexpr auto namesOf(Mishap /*any*/) {
  return enumNames("locked", "orphan", "starvation", "subject-reduction", "session-fidelity");
}

struct Wrong {
  Mishap kind = Mishap::Locked;
  std::string message;
  /// Replays with `step`.
  Steps trace;
  std::optional<std::string> participant{};
  /// After `trace`, the communication that only one of session and type can do.
  std::optional<std::string> step{};
  std::optional<Steps> cycle{};
  RACETRACK_FIELDS(kind, message, trace, participant, step, cycle)
};

struct WhatIfResult {
  OneOf<changes> change;
  /// Whether the real rules, and the changed rules, accept the given type. Neither is a typing.
  bool acceptedBefore = false;
  bool accepted = false;
  std::string message;
  /// What goes wrong under the change. Null if the type is still refused, or nothing was found.
  Nullable<Wrong> wrong;
  RACETRACK_FIELDS(change, acceptedBefore, accepted, message, wrong)
};

Answered<WhatIfResult> answerWhatIf(Job& job);

}  // namespace racetrack::answers
