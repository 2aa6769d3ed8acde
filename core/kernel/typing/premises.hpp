#pragma once

#include <cstdint>

#include "terms/communication.hpp"

namespace racetrack {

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
