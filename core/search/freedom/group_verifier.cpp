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
                             Method method, Wakers wakers)
    : semantics_(&semantics),
      loops_(&loops),
      start_(start),
      asked_(switches),
      method_(method),
      wakers_(wakers),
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
  const auto typing = [&](std::optional<Switches>& rules, Schedules schedules, Effort own) {
    const auto method = [&] { return tryTyping(rules, schedules, own); };
    return schedules == Schedules::First ? inTurn(method) : inCappedTurn(method, own);
  };
  if (crowded_) {
    if (auto settled = typing(typable_, Schedules::First, forWidth(effort, semantics_->setup())))
      return settled;
    if (auto settled = typing(weaker_, Schedules::First, effort)) return settled;
    if (auto settled = tryWithoutInterleaving(effort)) return settled;
  }
  if (auto settled = typing(typable_, Schedules::All, effort)) return settled;
  if (auto settled = tryReduced(effort)) return settled;
  if (auto settled = typing(weaker_, Schedules::All, effort)) return settled;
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
  if (auto settled = resumeReduced(effort.times(8).ticks)) return settled;
  return reduced_.value().probe(effort) ? std::optional<Finding>(reduced_->found().value()) : std::nullopt;
}

// After a method fails, the reduced search catches up with the time of all the others, so that they at most
// double its own. Each of its instalments ends in a pass over the whole graph, so none is small.
std::optional<Finding> GroupVerifier::inTurn(const std::function<std::optional<Finding>()>& method) {
  constexpr std::uint64_t kHeadStart = 200'000;  // So that a small session gets its clearest evidence.
  constexpr std::uint64_t kCostOfOthers = 2;     // A unit of their work takes so much longer.
  const std::uint64_t before = semantics_->budget().work();
  if (auto settled = method()) return settled;
  workOfOthers_ += semantics_->budget().work() - before;
  // Where races turn out fake, the reduced search is the likeliest to end.
  const std::uint64_t share = reduced_ && reduced_->foundFakeRaces() ? 2 : 1;
  const std::uint64_t due = share * kCostOfOthers * workOfOthers_;
  if (workOfOthers_ < kHeadStart || workOfReduced_ == 0 || due <= workOfReduced_) return std::nullopt;
  endless_ = endless_ || (small_ && reduced_.value().seemsEndless());
  if (endless_) return std::nullopt;
  const std::uint64_t more = std::max(due - workOfReduced_, workOfReduced_ / 2);
  return resumeReduced(more * (1 + 1024 * ticksOfReduced_ / workOfReduced_) / 1024);
}

// For a method that keeps nothing between its attempts and follows a schedule. One step of that can cost a
// search for each of a large crowd. The cap grows faster than the effort, so that some round lets the method
// finish.
std::optional<Finding> GroupVerifier::inCappedTurn(const std::function<std::optional<Finding>()>& method,
                                                   Effort effort) {
  if (!crowded_ || small_) return inTurn(method);
  const std::uint64_t cap = std::max(workOfReduced_ / 8, effort.ticks << (5 + std::min(effort.round, 16U)));
  return inTurn([&] { return semantics_->budget().briefly(method, cap); });
}

std::optional<Finding> GroupVerifier::resumeReduced(std::uint64_t ticks) {
  Budget& budget = semantics_->budget();
  // Few participants can have a large graph too.
  if (reduced_) reduced_->goOnWith(wakers_);
  if (!reduced_) reduced_.emplace(*semantics_, *loops_, start_, asked_.noOrphans, firstWakers());
  const std::uint64_t ticksBefore = budget.ticks();
  const std::uint64_t workBefore = budget.work();
  const bool settled = reduced_->resume({budget, ticks});
  ticksOfReduced_ += budget.ticks() - ticksBefore;
  workOfReduced_ += budget.work() - workBefore;
  if (!settled) return std::nullopt;
  if (reduced_->found()) return *reduced_->found();
  ReducedGraph certificate = reduced_->certificate();
  reduced_.reset();
  return sure(FreeGroup::accept(*semantics_, start_, asked_.noOrphans, std::move(certificate),
                                Allowance::unlimited(budget)),
              "the graph of the reduced search");
}

// Single runs for a lock, and all states at once for its absence.
std::optional<Finding> GroupVerifier::tryWithoutInterleaving(Effort effort) {
  const auto dive = [&]() -> std::optional<Finding> {
    std::optional<Lock> lock =
        asked_.noOrphans ? std::nullopt : diveForLock(semantics_->lts(), start_, effort, firstWakers());
    return lock ? std::optional<Finding>(std::move(*lock)) : std::nullopt;
  };
  if (auto settled = inTurn(dive)) return settled;
  // A crowd whose races are fake has a small reduced graph, and may have no small diagram.
  if (auto settled = crowded_ && !reduced_ ? resumeReduced(effort.ticks) : std::nullopt) return settled;
  if (!invariants_) invariants_.emplace(*semantics_, *loops_, start_, asked_.noOrphans);
  const std::uint64_t favour = invariants_->favourIn(effort.round);
  for (std::uint64_t had = 0; had < favour;) {
    const std::uint64_t more = std::min(favour - had, std::max<std::uint64_t>(had / 2, 2));
    had += more;
    if (auto settled = inTurn([&] { return invariants_->attempt(effort, more); })) return settled;
  }
  return std::nullopt;
}

std::optional<Finding> GroupVerifier::trySets(Effort effort) {
  if (!sets_) sets_.emplace(*semantics_, *loops_, start_, asked_.noOrphans);
  if (auto settled = inCappedTurn([&] { return sets_->attemptCausally(effort); }, effort)) return settled;
  // A small session whose queues grow is settled here or nowhere, so it need not wait for later rounds. One
  // whose queues stay short would lose seconds here, and needs only another round.
  constexpr std::uint64_t kLeastTicks = 300'000;
  constexpr std::uint32_t kGrowing = 3;
  const bool hurries = small_ && reduced_.value().longestChannel() >= kGrowing;
  if (hurries) effort.ticks = std::max(effort.ticks, ticksOfSets_);
  for (;; effort.ticks = std::min(4 * effort.ticks, kLeastTicks)) {
    ticksOfSets_ = effort.ticks;
    if (auto settled = inTurn([&] { return sets_->attempt(effort); })) return settled;
    if (!hurries || effort.ticks >= kLeastTicks) return std::nullopt;
  }
}

}  // namespace racetrack
