#pragma once

#include "api/answers/advice.hpp"
#include "kernel/freedom/lock_freedom.hpp"

namespace racetrack {
class Verification;
}

namespace racetrack::answers {

template <Literal kVerdict>
struct Decided {
  Is<kVerdict> verdict;
  std::uint64_t states = 0;
  std::string message;
  RACETRACK_FIELDS(verdict, states, message)
};

template <Literal kVerdict>
struct Harmed : Decided<kVerdict> {
  Steps trace;
  /// Who is locked, or never reads the orphan.
  std::string participant;
  /// Its channels that hold messages.
  std::vector<Channel> channels;
  std::vector<std::string> details;
  std::vector<Mark> spans;
  RACETRACK_FIELDS_AFTER(Decided<kVerdict>, trace, participant, channels, details, spans)
};

/// One who can finish, and after `trace` no longer can, though it is not locked.
struct Unfinishing {
  std::string participant;
  std::string message;
  Steps trace;
  RACETRACK_FIELDS(participant, message, trace)
};

struct LockFree : Decided<"lock-free"> {
  /// Groups of participants that never talk may each need another way.
  std::vector<Way> shownBy;
  /// The kernel has accepted a certificate for each group.
  std::true_type checked;
  /// Only of a model, and only those that the search saw.
  std::optional<std::vector<Unfinishing>> cannotFinish;
  RACETRACK_FIELDS_AFTER(Decided, shownBy, checked, cannotFinish)
};

struct Locked : Harmed<"locked"> {
  /// The inputs that it waits for.
  Steps waitsFor;
  /// All who are found to be locked after `trace`, sorted.
  std::vector<std::string> locked;
  std::optional<Marking> fix;
  std::optional<OtherLock> otherLock;
  RACETRACK_FIELDS_AFTER(Harmed, waitsFor, locked, fix, otherLock)
};

/// Only under `noOrphans`: the session is lock-free, but leaves a message unread.
struct Orphans : Harmed<"orphans"> {
  /// A message, such as `<p,a,q>`, that no run reads after `trace`.
  std::string orphan;
  RACETRACK_FIELDS_AFTER(Harmed, orphan)
};

using VerifyResult = std::variant<LockFree, Locked, Orphans, Violated>;

Answered<VerifyResult> answerVerify(Job& job);

// Its two halves, for the commands that verify many sessions and tell of one.
using Harm = std::variant<Locked, Orphans, Violated>;
Harm harmOf(Job& job, const Verification& found);
LockFree freedomOf(Job& job, const Verification& found);

}  // namespace racetrack::answers
