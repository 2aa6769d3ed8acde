#pragma once

#include "api/answers/common.hpp"
#include "search/outcome.hpp"

namespace racetrack::answers {

struct Run {
  std::uint32_t seed = 0;
  Steps trace;
  Outcome outcome = Outcome::Running;
  std::optional<std::string> participant;
  std::optional<std::vector<std::string>> locked;
  RACETRACK_FIELDS(seed, trace, outcome, participant, locked)
};

template <class T>
struct ByOutcome {
  T finished{};
  T orphans{};
  T locked{};
  T running{};
  RACETRACK_FIELDS(finished, orphans, locked, running)

  static constexpr std::array kFields{&ByOutcome::finished, &ByOutcome::orphans, &ByOutcome::locked,
                                      &ByOutcome::running};
  const T& operator[](Outcome outcome) const { return this->*kFields.at(static_cast<std::size_t>(outcome)); }
  T& operator[](Outcome outcome) { return this->*kFields.at(static_cast<std::size_t>(outcome)); }
};

struct RunResult : Run {
  std::string message;
  Map<std::uint32_t> longestWait;
  std::optional<ByOutcome<std::uint32_t>> outcomes;
  std::optional<ByOutcome<std::optional<std::uint32_t>>> firstSeeds;
  std::optional<Nullable<Run>> firstBad;
  RACETRACK_FIELDS_AFTER(Run, message, longestWait, outcomes, firstSeeds, firstBad)
};

Answered<RunResult> answerRun(Job& job);

}  // namespace racetrack::answers
