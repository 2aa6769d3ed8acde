#pragma once

#include "api/answers/common.hpp"
#include "search/properties/race.hpp"

namespace racetrack::answers {

struct Evidence {
  std::string message;
  Steps trace;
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

struct Race {
  std::string participant;
  std::vector<Mark> spans;
  Nullable<RaceKind> kind;
  Nullable<bool> locks;
  Nullable<std::vector<std::string>> passesOver;
  Nullable<bool> dangerous;
  std::string message;
  std::vector<RaceSide> sides;
  RACETRACK_FIELDS(participant, spans, kind, locks, passesOver, dangerous, message, sides)
};

struct PropertiesResult {
  struct AllEvidence {
    Map<Evidence> locked;
    std::optional<Evidence> deadlock;
    std::optional<Evidence> orphan;
    std::optional<Evidence> endless;
    std::vector<Evidence> unbounded;
    RACETRACK_FIELDS(locked, deadlock, orphan, endless, unbounded)
  };
  Nullable<std::vector<std::string>> locked;
  Nullable<bool> deadlockFree;
  Nullable<bool> orphanFree;
  Nullable<bool> terminates;
  Nullable<std::vector<ChannelBound>> bounds;
  Nullable<std::vector<Mark>> unused;
  std::vector<Race> races;
  AllEvidence evidence;
  std::optional<Limit> limit;
  RACETRACK_FIELDS(locked, deadlockFree, orphanFree, terminates, bounds, unused, races, evidence, limit)
};

Answered<PropertiesResult> answerProperties(Job& job);

}  // namespace racetrack::answers
