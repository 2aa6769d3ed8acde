#pragma once

#include <cstdint>

#include "base/enum_names.hpp"
#include "terms/communication.hpp"

namespace racetrack {

// Which premise of Rule In keeps dead branches from waking: the paper's, or our weaker one.
enum class Races : std::uint8_t { Inactive, Stable };

// The rules in force. The defaults are the paper's.
struct Switches {
  Races races = Races::Inactive;
  bool noOrphans = false;
  bool fair = false;  // The premise `fair` replaces `bounded`.
  bool operator==(const Switches&) const = default;
};

enum class Premise : std::uint8_t { Bounded, End, Shape, Branches, Players, Inactive, Stable, Orphans, Fair };
constexpr auto namesOf(Premise /*any*/) {
  return enumNames("bounded", "end", "shape", "branches", "players", "inactive", "stable", "orphans", "fair");
}

// The ways in which a premise fails, with the fields of `Violation` that each one sets.
enum class Fault : std::uint8_t {
  Unfinished,            // who
  LeftOver,              // message
  OtherShape,            // who
  OnlyInType,            // step
  OnlyInProcess,         // step
  NothingLive,           // who
  MissingPlayer,         // step: the branch; who
  ExtraPlayer,           // step: the branch; who
  Active,                // step: the live branch; message
  Unstable,              // who, message
  NeverRead,             // who, message
  Unreadable,            // who, message
  NeverPlays,            // who
  BusyAndAvoidable,      // who
  UnmarkedAndAvoidable,  // who
};

struct Violation {
  Premise premise = Premise::End;
  Fault fault = Fault::Unfinished;
  Participant who{};
  Communication step{};
  Message message{};
};

}  // namespace racetrack
