#include "search/freedom/group_verifier.hpp"

#include <algorithm>

#include "search/freedom/locks.hpp"

namespace racetrack {
namespace {

// The causal schedule looks at all branches of an input in each step, and counts that as one tick.
Effort forWidth(Effort effort, const Setup& setup) {
  constexpr std::uint64_t kBranchesLookedAt = 10'000'000;
  std::uint64_t widest = 1;
  for (std::uint32_t node = 0; node < setup.processes().size(); ++node)
    widest = std::max<std::uint64_t>(widest, setup.processes().branches(ProcessId{node}).size());
  effort.ticks = std::min(effort.ticks, (kBranchesLookedAt << 2 * std::min(effort.round, 12U)) / widest);
  return effort;
}

}  // namespace

GroupVerifier::GroupVerifier(Semantics& semantics, const Loops& loops, const State& start, Switches switches,
                             Method method)
    : semantics_(&semantics),
      loops_(&loops),
      start_(start),
      asked_(switches),
      method_(method),
      effort_(effortFor(semantics.lts(), start)),
      typable_(switches) {
  if (const Switches weakest{Races::Stable, switches.noOrphans, true}; weakest != switches) weaker_ = weakest;
  constexpr std::uint64_t kSmall = 300;
  small_ = effort_.ticks <= Effort::forSize(kSmall).ticks;
  const std::size_t participants = semantics.lts().unfinished(start).size();
  crowded_ = loops.race() && (!small_ || participants >= kCrowd);
  if (!crowded_) return;
  // Where each input has a branch for everybody, their number says little about the length of a run.
  const std::uint64_t points = semantics.setup().processes().size() + 8 * participants;
  effort_.ticks = std::min(effort_.ticks, Effort::forSize(8 * points).ticks);
}

// A small session gets the clearest evidence first: a type, or a shortest trace. In a crowd with races those
// searches take long to fail, so only the first schedule of each comes before the methods that suit it.
std::optional<Finding> GroupVerifier::attempt(std::uint32_t round) {
  const Effort effort = effort_.inRound(round);
  if (method_ == Method::ReducedSearch) return tryReduced(effort);
  if (crowded_) {
    if (auto settled = tryTyping(typable_, Schedules::First, forWidth(effort, semantics_->setup())))
      return settled;
    if (auto settled = tryTyping(weaker_, Schedules::First, effort)) return settled;
    if (auto settled = tryWithoutInterleaving(effort)) return settled;
  }
  if (auto settled = tryTyping(typable_, Schedules::All, effort)) return settled;
  if (auto settled = tryReduced(effort)) return settled;
  if (auto settled = tryTyping(weaker_, Schedules::All, effort)) return settled;
  if (auto settled = crowded_ ? std::nullopt : tryWithoutInterleaving(effort)) return settled;
  return trySets(effort);
}

// Forgets the rules once no type can exist under them.
std::optional<Finding> GroupVerifier::tryTyping(std::optional<Switches>& rules, Schedules schedules,
                                                Effort effort) {
  if (!rules) return std::nullopt;
  std::optional<Inferred> result = Inference(*semantics_, *loops_, start_, *rules).attempt(effort, schedules);
  if (!result) return std::nullopt;
  if (result->typing) return FreeGroup::accept(std::move(*result->typing));
  const Obstacle& obstacle = *result->obstacle.value();
  if (obstacle.reason == Reason::Locked) return lockOf(obstacle);
  rules.reset();
  return std::nullopt;
}

std::optional<Finding> GroupVerifier::tryReduced(Effort effort) {
  Budget& budget = semantics_->budget();
  if (!reduced_) reduced_.emplace(*semantics_, *loops_, start_, asked_.noOrphans);
  if (!reduced_->resume(effort.times(8).allow(budget)) && !reduced_->probe(effort)) return std::nullopt;
  if (reduced_->found()) return *reduced_->found();
  ReducedGraph certificate = reduced_->certificate();
  reduced_.reset();
  return sure(FreeGroup::accept(*semantics_, start_, asked_.noOrphans, std::move(certificate),
                                Allowance::unlimited(budget)),
              "the graph of the reduced search");
}

// Single runs for a lock, and all states at once for its absence.
std::optional<Finding> GroupVerifier::tryWithoutInterleaving(Effort effort) {
  if (auto lock = asked_.noOrphans ? std::nullopt : diveForLock(semantics_->lts(), start_, effort))
    return std::move(*lock);
  if (!invariants_) invariants_.emplace(*semantics_, *loops_, start_, asked_.noOrphans);
  return invariants_->attempt(effort);
}

std::optional<Finding> GroupVerifier::trySets(Effort effort) {
  if (!sets_) sets_.emplace(*semantics_, *loops_, start_, asked_.noOrphans);
  if (auto free = sets_->attemptCausally(effort)) return free;
  // A small session whose queues grow is settled here or nowhere. One whose queues stay short would lose
  // seconds here, and needs only another round.
  constexpr std::uint64_t kLeastTicks = 300'000;
  constexpr std::uint32_t kGrowing = 3;
  if (small_ && reduced_.value().longestChannel() >= kGrowing)
    effort.ticks = std::max(effort.ticks, kLeastTicks);
  return sets_->attempt(effort);
}

}  // namespace racetrack
