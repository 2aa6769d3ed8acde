#pragma once

#include "api/answers/verify.hpp"

namespace racetrack::answers {

template <Literal kVerdict>
struct Compared {
  Is<kVerdict> verdict;
  std::string message;
  std::vector<std::string> details;
  /// Whether the old one is a subtype of the new one. Null if a brief search does not tell.
  Nullable<bool> converse;
  RACETRACK_FIELDS(verdict, message, details, converse)
};

using Subtype = Compared<"subtype">;

struct NotSubtype : Compared<"not-subtype"> {
  /// What the new one does in the run that tells them apart, as it writes it: `q!l`.
  Steps trace;
  /// What the old one does for the same partners.
  Steps oldTrace;
  /// If the run goes on for ever: what each then repeats.
  std::optional<Steps> cycle;
  std::optional<Steps> oldCycle;
  /// Where each then is.
  std::vector<Mark> spans;
  RACETRACK_FIELDS_AFTER(Compared, trace, oldTrace, cycle, oldCycle, spans)
};

struct Compatible {
  Is<"compatible"> verdict;
  std::string message;
  /// Those whose process differs, sorted.
  std::vector<std::string> changed;
  /// How many were verified. Among alike participants only the number of new ones matters.
  std::uint32_t mixes = 0;
  RACETRACK_FIELDS(verdict, message, changed, mixes)
};

struct Incompatible {
  Is<"incompatible"> verdict;
  std::string message;
  std::vector<std::string> details;
  std::vector<std::string> changed;
  /// Those who are new in the first bad mix. Empty if the old version itself is bad.
  std::vector<std::string> mix;
  /// The run of that mix that goes wrong.
  Steps trace;
  /// What `verify` says of it.
  Harm failure;
  /// That mix as a session, for `step`.
  std::string document;
  /// All who have changed, in an order in which each mix from the first upgrade on is good.
  std::optional<std::vector<std::string>> order;
  RACETRACK_FIELDS(verdict, message, details, changed, mix, trace, failure, document, order)
};

using CompareResult = std::variant<Subtype, NotSubtype, Compatible, Incompatible>;

Answered<CompareResult> answerCompare(Job& job);

// Its two kinds. Each job is about one version.
Answered<CompareResult> compareProcesses(Job& older, Job& newer);
Answered<CompareResult> compareSessions(Job& older, Job& newer);

}  // namespace racetrack::answers
