#pragma once

#include "api/answers/common.hpp"
#include "search/runs/outcome.hpp"

namespace racetrack::answers {

template <class T>
struct ByOutcome {
  T finished{};
  T orphans{};
  T locked{};
  T running{};
  T violated{};
  RACETRACK_FIELDS(finished, orphans, locked, running, violated)

  static constexpr std::array kFields{&ByOutcome::finished, &ByOutcome::orphans, &ByOutcome::locked,
                                      &ByOutcome::running, &ByOutcome::violated};
  const T& operator[](Outcome outcome) const { return this->*kFields.at(static_cast<std::size_t>(outcome)); }
  T& operator[](Outcome outcome) { return this->*kFields.at(static_cast<std::size_t>(outcome)); }
};

/// With `runs`, it tells of the first bad run, or of the first run if none is bad.
struct RunResult {
  std::uint32_t seed = 0;
  Steps trace;
  Outcome outcome = Outcome::Running;
  /// One who is locked, and all who are found to be, sorted.
  std::optional<std::string> participant;
  std::optional<std::vector<std::string>> locked;
  /// If the outcome is `locked`: after how many steps of `trace` a lock is first found.
  std::optional<std::uint32_t> lockedAfter;
  /// Whether the limit on steps stopped the run while somebody could still move.
  bool stopped = false;
  /// If the outcome is `violated`: the number of the assertion, from 0. Absent for a range.
  std::optional<std::uint32_t> assertion;
  std::string message;
  /// For each participant, the most steps in a row that others took while it was busy.
  Map<std::uint32_t> longestWait;
  std::optional<ByOutcome<std::uint32_t>> outcomes;
  /// The seed of the first run with each outcome.
  std::optional<ByOutcome<std::optional<std::uint32_t>>> firstSeeds;
  RACETRACK_FIELDS(seed, trace, outcome, participant, locked, lockedAfter, stopped, assertion, message,
                   longestWait, outcomes, firstSeeds)
};

Answered<RunResult> answerRun(Job& job);

}  // namespace racetrack::answers
