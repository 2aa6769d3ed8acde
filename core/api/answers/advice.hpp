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

/// Marks inputs as optional, which removes the lock. `message` says whether any is left, and what is given
/// up.
struct Marking : Fix {
  std::string message;
  RACETRACK_FIELDS_AFTER(Fix, message)
};

/// A second lock, which is less likely to be a mistake or was met later.
struct OtherLock {
  std::string participant;
  std::string message;
  Steps trace;
  std::vector<Mark> spans;
  std::optional<Marking> fix;
  RACETRACK_FIELDS(participant, message, trace, spans, fix)
};

struct AdviceOnLock {
  Lock lock;  // The one to report: the kernel has accepted it.
  std::optional<Marking> fix{};
  std::optional<OtherLock> other{};
};

// Somebody who is only not needed gets a mark, and comes after any other lock.
AdviceOnLock adviceOn(Job& job, const Lock& found);

}  // namespace racetrack::answers
