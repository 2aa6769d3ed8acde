#pragma once

#include <optional>
#include <vector>

#include "search/freedom_proof.hpp"
#include "search/infer.hpp"
#include "search/lock_search.hpp"
#include "search/saturation.hpp"
#include "search/schedule_search.hpp"
#include "search/verify.hpp"

namespace racetrack {

// What the methods have found. The kernel has accepted the proofs, and has yet to see a lock or an orphan.
struct Finding {
  std::optional<Lock> lock{};
  std::optional<Orphan> orphan{};
  bool byTyping = false;
  std::vector<FreedomProof> proofs{};
};

inline Harm harmUnder(Switches switches) { return switches.noOrphans ? Harm::Orphans : Harm::Locks; }

// The methods for one group of participants, which take turns.
class GroupVerifier {
 public:
  GroupVerifier(Semantics& semantics, const Loops& loops, const State& start, Switches switches,
                Method method);

  // With a lock, an orphan or one proof.
  std::optional<Finding> nextRound();

 private:
  std::optional<Finding> tryTyping(std::optional<Switches>& rules, Schedules schedules, Effort effort);
  std::optional<Finding> tryReduced(Effort effort);
  std::optional<Finding> tryWithoutInterleaving(Effort effort);
  std::optional<Finding> trySets(Effort effort);

  Semantics* semantics_;
  const Loops* loops_;
  State start_;
  Switches asked_;
  Method method_;
  Effort effort_;
  bool small_ = false;
  bool crowded_ = false;  // With races, and large or with many participants.
  // The rules asked for, and the weakest, while a type may exist under them.
  std::optional<Switches> typable_;
  std::optional<Switches> weaker_;
  std::optional<LockSearch> reduced_;
  std::optional<InvariantSearch> invariants_;
  std::optional<ScheduleSearch> schedules_;
};

}  // namespace racetrack
