#pragma once

#include "api/answers/common.hpp"
#include "kernel/properties/race.hpp"

namespace racetrack::answers {

/// A run that shows something. `step` replays it.
struct Evidence {
  std::string message;
  Steps trace;
  /// Repeats for ever after the trace.
  std::optional<Steps> cycle{};
  RACETRACK_FIELDS(message, trace, cycle)
};

struct ChannelBound {
  std::string from;
  std::string to;
  std::variant<std::uint32_t, Is<"unbounded">> most;
  RACETRACK_FIELDS(from, to, most)
};

struct RaceSide : Evidence {
  std::string step;
  std::uint32_t at = 0;
  RACETRACK_FIELDS_AFTER(Evidence, step, at)
};

/// An input with several senders. It is on where branches of two of them are live. Null is unsettled.
struct Race {
  std::string participant;
  /// Its branches, wherever they are written.
  std::vector<Mark> spans;
  /// Never on; on, but either order leads to one process; any other.
  Nullable<RaceKind> kind;
  /// Whether, before the input is read again, one branch can lock somebody whom the other cannot.
  Nullable<bool> locks;
  /// The senders whose live branch can stay unread for ever while the race comes round, sorted.
  Nullable<std::vector<std::string>> passesOver;
  /// The paper's word for a race that `locks`.
  Nullable<bool> dangerous;
  std::string message;
  /// Up to two runs, the harmful one first. Each reads `step` after `at` steps; with a `cycle`, as its first.
  std::vector<RaceSide> sides;
  RACETRACK_FIELDS(participant, spans, kind, locks, passesOver, dangerous, message, sides)
};

/// Null is what the search could not settle. The status is then 3, and `limit` says what ran out.
struct PropertiesResult {
  struct AllEvidence {
    Map<Evidence> locked;
    std::optional<Evidence> deadlock;
    std::optional<Evidence> orphan;
    std::optional<Evidence> endless;
    std::vector<Evidence> unbounded;
    RACETRACK_FIELDS(locked, deadlock, orphan, endless, unbounded)
  };
  /// All whom some run locks, sorted.
  Nullable<std::vector<std::string>> locked;
  Nullable<bool> deadlockFree;
  /// In every reachable state, each message in the queue is read in some run.
  Nullable<bool> orphanFree;
  Nullable<bool> terminates;
  /// For each channel that is ever used, sorted.
  Nullable<std::vector<ChannelBound>> bounds;
  /// The branches that no run takes.
  Nullable<std::vector<Mark>> unused;
  std::vector<Race> races;
  /// What was found, also where a field is null.
  AllEvidence evidence;
  std::optional<Limit> limit;
  RACETRACK_FIELDS(locked, deadlockFree, orphanFree, terminates, bounds, unused, races, evidence, limit)
};

Answered<PropertiesResult> answerProperties(Job& job);

}  // namespace racetrack::answers
