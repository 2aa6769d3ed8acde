#pragma once

#include <functional>

#include "api/answers/common.hpp"
#include "api/switches.hpp"
#include "kernel/freedom/lock.hpp"
#include "semantics/lts.hpp"

// What would turn a no into a yes. It only adds to an answer, so a spent budget gives no advice and costs
// nothing.
namespace racetrack::answers {

/// The least sets of further switches under which there is a typing. The session is then lock-free.
struct WeakerRules {
  std::vector<std::vector<OneOf<switchNames>>> switches;
  std::string message;
  RACETRACK_FIELDS(switches, message)
};

// For the given type, and for any. Each search is brief.
std::optional<WeakerRules> rulesThatFit(Job& job);
std::optional<WeakerRules> rulesThatType(Job& job);

/// Marks inputs as optional, which makes the session lock-free. `message` says what that gives up.
struct Marking : Fix {
  std::string message;
  RACETRACK_FIELDS_AFTER(Fix, message)
};

// The marks that make the session lock-free, if it is locked only where somebody is not needed.
std::optional<Marking> markingFor(Job& job, const Lock& lock);

}  // namespace racetrack::answers
