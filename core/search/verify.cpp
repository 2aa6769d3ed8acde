#include "search/verify.hpp"

#include <list>
#include <utility>

#include "kernel/progress.hpp"
#include "search/explore_sets.hpp"
#include "search/families.hpp"
#include "search/infer.hpp"
#include "semantics/groups.hpp"

namespace racetrack {
namespace {

// What the methods have found. The kernel has yet to see a lock or an orphan.
struct Finding {
  std::optional<Lock> lock{};
  std::optional<Orphan> orphan{};
  bool byTyping = false;
};

Harm harmUnder(Switches switches) { return switches.noOrphans ? Harm::Orphans : Harm::Locks; }

// The methods for one group, which take turns.
class GroupVerifier {
 public:
  GroupVerifier(Semantics& semantics, const Loops& loops, const State& start, Switches switches,
                Method method)
      : semantics_(&semantics),
        loops_(&loops),
        start_(start),
        asked_(switches),
        withSets_(method == Method::Any && !switches.noOrphans),
        effort_(effortFor(semantics.lts(), start)) {
    if (method != Method::Any) return;
    typable_ = switches;
    if (const Switches weakest{Races::Stable, switches.noOrphans, true}; weakest != switches)
      weaker_ = weakest;
  }

  std::optional<Finding> nextRound() {
    const Effort effort = std::exchange(effort_, effort_.next());
    if (auto settled = tryTyping(typable_, effort)) return settled;
    if (!search_) search_.emplace(*semantics_, *loops_, start_, Reduction::PersistentSets, harmUnder(asked_));
    if (search_->resume(effort.times(8).allow(semantics_->budget())) || search_->probe(effort)) {
      return Finding{search_->lock(), search_->orphan()};
    }
    if (auto settled = tryTyping(weaker_, effort)) return settled;
    return withSets_ && trySets(effort) ? std::optional(Finding{}) : std::nullopt;
  }

 private:
  // For a session with no type whose queues grow under every schedule.
  bool trySets(Effort effort) {
    Budget& budget = semantics_->budget();
    const MayGo mayGo(*semantics_, {Races::Stable}, effort.share(8));
    for (const CausalSchedule::Reading reading : CausalSchedule::kReadingsForSets) {
      CausalSchedule causal(mayGo, *loops_, reading);
      const Expand schedule = causal.schedule();
      const Expand withOrphans = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
        const bool goesOn = !lts.firstBusy(node.state) || schedule(lts, node, successors);
        splitOnEmptiness(*semantics_, successors);
        return goesOn;
      };
      const auto shows = [&](const Unfolding& closed) {
        return showsLockFreedom(*semantics_, scheduleOf(*semantics_, closed), start_, false,
                                effort.times(16).allow(budget));
      };
      if (exploreSets(*semantics_, causal.start(semantics_->lift(start_)), withOrphans, effort, shows))
        return true;
    }
    return false;
  }

  // Forgets the rules once no type can exist under them.
  std::optional<Finding> tryTyping(std::optional<Switches>& rules, Effort effort) {
    if (!rules) return std::nullopt;
    const std::optional<Inferred> result = Inference(*semantics_, *loops_, start_, *rules).attempt(effort);
    if (!result) return std::nullopt;
    // A type under other rules than those asked for is one more search, as far as the user is concerned.
    if (result->typing) return Finding{.byTyping = rules == asked_};
    const Obstacle& obstacle = *result->obstacle.value();
    if (obstacle.reason == Reason::Locked) return Finding{lockOf(obstacle)};
    rules.reset();
    return std::nullopt;
  }

  Semantics* semantics_;
  const Loops* loops_;
  State start_;
  Switches asked_;
  bool withSets_;
  std::optional<Switches>
      typable_;  // The rules asked for, and the weakest, while a type may exist under them.
  std::optional<Switches> weaker_;
  Effort effort_;
  std::optional<LockSearch> search_;
};

bool fitsGivenType(Semantics& semantics, Switches switches) {
  const Session& session = semantics.model().session();
  return session.type &&
         fitsBriefly(semantics, session.types.graph, *session.type, semantics.lts().initial(), switches);
}

// Looks for orphans under `noOrphans`, and else for locks.
std::optional<Finding> decide(Semantics& semantics, Switches switches, Method method, std::uint32_t rounds) {
  if (method == Method::Any && fitsGivenType(semantics, switches)) return Finding{.byTyping = true};
  const Loops loops(semantics.model());
  if (method == Method::PlainSearch) {
    LockSearch search(semantics, loops, semantics.lts().initial(), Reduction::None, harmUnder(switches));
    // In stages, so that a lock is found in an infinite graph too.
    for (Effort effort = Effort::forSize(0); !search.resume(effort.allow(semantics.budget()));)
      effort = effort.next().next();
    return Finding{search.lock(), search.orphan()};
  }
  std::list<GroupVerifier> open;
  for (const State& group : independentGroups(semantics.lts()))
    open.emplace_back(semantics, loops, group, switches, method);
  bool byTyping = method == Method::Any;
  for (auto group = open.begin(); !open.empty();) {
    if (group == open.end() && --rounds == 0) return std::nullopt;
    if (group == open.end()) group = open.begin();
    std::optional<Finding> settled = group->nextRound();
    if (settled && (settled->lock || settled->orphan)) return settled;
    byTyping = byTyping && (!settled || settled->byTyping);
    group = settled ? open.erase(group) : std::next(group);
  }
  return Finding{.byTyping = byTyping};
}

}  // namespace

Verified verify(Semantics& semantics, Switches switches, Method method) {
  Switches forLocks = switches;
  forLocks.noOrphans = false;
  Finding found = decide(semantics, forLocks, method, kNone).value();
  if (!found.lock && switches.noOrphans) found = decide(semantics, switches, method, kNone).value();
  Verified verified{std::nullopt, std::nullopt, found.byTyping};
  if (found.lock) verified.lock = confirm(semantics, std::move(*found.lock));
  if (found.orphan) verified.orphan = confirm(semantics, std::move(*found.orphan));
  return verified;
}

std::optional<Verified> verifyBriefly(Semantics& semantics, std::uint32_t rounds) {
  std::optional<Finding> found = decide(semantics, {}, Method::Any, rounds);
  if (!found) return std::nullopt;
  Verified verified{std::nullopt, std::nullopt, found->byTyping};
  if (found->lock) verified.lock = confirm(semantics, std::move(*found->lock));
  return verified;
}

}  // namespace racetrack
