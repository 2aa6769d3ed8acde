#pragma once

#include <map>
#include <optional>
#include <set>

#include "terms/session.hpp"

// The paper's definitions by brute force, sharing nothing with the core but the terms. Slow and plain on
// purpose.
namespace racetrack::testing {

// Nothing if there are more states than the limit.
std::optional<bool> referenceLockFree(const Session& session, std::size_t limit);

struct Behaviour {
  std::set<Participant> locked;
  bool deadlockFree = true;
  bool orphanFree = true;
  bool terminates = true;
  std::map<std::pair<Participant, Participant>, std::size_t> bounds;  // By sender and receiver.
  std::set<std::uint32_t> taken;  // The branches of the processes, by `Graph::numberOf`.
};
std::optional<Behaviour> referenceBehaviour(const Session& session, std::size_t limit);

struct Unrolled {
  std::optional<std::size_t> failureAt;  // The length of a shortest trace to a judgement that fails.
  bool complete = false;
};
// Unrolls the rules with the premise `inactive`, over at most `limit` judgements.
Unrolled referenceUnroll(const Session& session, std::size_t limit);

bool referenceBounded(const Session& session);

}  // namespace racetrack::testing
