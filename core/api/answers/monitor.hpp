#pragma once

#include "api/answers/common.hpp"

namespace racetrack::answers {

template <Literal kVerdict>
struct Monitored {
  Is<kVerdict> verdict;
  std::string message;
  /// With `by`: the one that deviates, or else the first that has not finished, or else the first.
  std::optional<std::string> conversation;
  /// With `count`: the last messages of that conversation that fit, as sends.
  std::optional<Steps> recent;
  /// How many of its messages came before those.
  std::optional<std::uint64_t> earlier;
  RACETRACK_FIELDS(verdict, message, conversation, recent, earlier)
};

struct Conforms : Monitored<"conforms"> {
  std::vector<std::string> details;
  std::uint64_t events = 0;
  /// Whether a fitting state with the fewest failures has nobody busy, once all that can be read is read.
  bool finished = false;
  /// Who is, if not.
  std::vector<std::string> busy;
  /// The first hundred of that state's failures, and their number. With `by`, over all conversations.
  Steps failures;
  std::uint64_t failureCount = 0;
  /// With `by`: how many there are, and how many have not finished.
  std::optional<std::uint32_t> conversations;
  std::optional<std::uint32_t> unfinished;
  RACETRACK_FIELDS_AFTER(Monitored, details, events, finished, busy, failures, failureCount, conversations,
                         unfinished)
};

struct Logged {
  std::string from;
  std::string to;
  std::string label;
  RACETRACK_FIELDS(from, to, label)
};

struct Deviates : Monitored<"deviates"> {
  /// Both count from 1, through the whole log.
  std::uint64_t event = 1;
  std::uint64_t line = 1;
  Logged logged;
  /// The sends that could have come there, sorted.
  Steps expected;
  RACETRACK_FIELDS_AFTER(Monitored, event, line, logged, expected)
};

using MonitorResult = std::variant<Conforms, Deviates>;

Answered<MonitorResult> answerMonitor(Job& job);

}  // namespace racetrack::answers
