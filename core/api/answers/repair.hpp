#pragma once

#include "api/answers/verify.hpp"

namespace racetrack::answers {

/// A few lines of the text, before and after a repair.
struct Hunk {
  /// Of the first, as it was.
  std::uint32_t line = 1;
  std::string before;
  std::string after;
  RACETRACK_FIELDS(line, before, after)
};

/// After it, `verify` says `lock-free`.
struct Repair : Fix {
  /// How many single edits it is made of.
  std::uint32_t size = 1;
  std::vector<Hunk> hunks;
  /// If it leaves a branch unused or a message unread.
  std::optional<std::string> note;
  RACETRACK_FIELDS_AFTER(Fix, size, hunks, note)
};

struct Repaired {
  Is<"repaired"> verdict;
  std::string message;
  /// Up to five, the best first.
  std::vector<Repair> repairs;
  /// What `verify` says of the text as it is.
  Harm failure;
  RACETRACK_FIELDS(verdict, message, repairs, failure)
};

template <class Result>
struct Unrepaired : Result {
  explicit Unrepaired(Result result = {}) : Result(std::move(result)) {}
  /// Empty.
  std::vector<Repair> repairs;
  RACETRACK_FIELDS_AFTER(Result, repairs)
};

using RepairResult = std::variant<Repaired, Unrepaired<LockFree>, Unrepaired<Locked>, Unrepaired<Orphans>,
                                  Unrepaired<Violated>>;

Answered<RepairResult> answerRepair(Job& job);

}  // namespace racetrack::answers
