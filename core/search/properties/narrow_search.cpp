#include "search/properties/narrow_search.hpp"

#include <algorithm>
#include <array>

namespace racetrack {
namespace {

struct Plan {
  std::uint32_t firstLevel;
  bool forgetsOrder;
  std::uint64_t share;
};
// The first level is often the smallest, but may also reach far more than the second. Where the automata are
// what is large, it helps to forget the order of labels.
constexpr std::array kPlans{Plan{0, false, 1}, Plan{1, false, 1}, Plan{0, true, 4}};

}  // namespace

void NarrowSearch::attempt(Effort effort) {
  // Each graph is read for all channels and branches, so a crowd cannot have one each at once.
  const std::size_t most = std::size_t{8} << std::min(effort.round, 16U);
  std::vector<Scope> open;
  for (std::uint32_t number = 0; number < semantics_->setup().participantCount() && open.size() < most;
       ++number) {
    const Scope scope{Scope::Kind::OneParticipant, Participant{number}};
    if (hasQuestionsFor(scope)) open.push_back(scope);
  }
  for (const Scope scope : open) explore(scope, effort.share(1 + open.size() / 4));
  explore({Scope::Kind::ForcedFirst}, effort.times(2));
}

bool NarrowSearch::hasQuestionsFor(Scope scope) const {
  if (prober_->enough()) return false;
  const Stalls& stalls = properties_->stalls();
  const Growth& growth = properties_->growth();
  const std::vector<Race>& races = properties_->races();
  if (scope.showsAllStalls())
    return !stalls.settled() || !growth.terminationSettled() ||
           std::any_of(races.begin(), races.end(), [](const Race& race) { return !race.locksSettled(); });
  const auto isOpenRace = [&](const Race& race) {
    return race.participant == scope.focus && !(race.kindSettled() && race.passingSettled());
  };
  const bool mayRuleOutDeadlock = !stalls.deadlockSettled() && !stalls.mayBeLocked(scope.focus);
  return mayRuleOutDeadlock || stalls.isOpen(moveOf(scope.focus, {})) || growth.isOpenFor(scope.focus) ||
         properties_->branches().isOpenFor(scope.focus) ||
         std::any_of(races.begin(), races.end(), isOpenRace);
}

void NarrowSearch::explore(Scope scope, Effort effort) {
  if (!hasQuestionsFor(scope)) return;
  Progress& progress =
      progress_.try_emplace({scope.kind, scope.focus}, Progress{StateSpace(*semantics_, scope)})
          .first->second;
  progress.space.grow((effort.round == 0 ? effort : effort.share(4)).allow(semantics_->budget()));
  properties_->accept(StateGraph::accept(progress.space), effort.ticks);
  if (progress.space.states().closed()) return;
  if (hasQuestionsFor(scope)) prober_->probeForStalls(progress.space, effort.share(8));
  if (hasQuestionsFor(scope)) prober_->lookForLassos(progress.space.states(), effort);
  if (hasQuestionsFor(scope)) exploreOverSets(progress, effort);
}

void NarrowSearch::exploreOverSets(Progress& progress, Effort effort) {
  const State start = semantics_->lts().initial();
  const Scope scope = progress.space.scope();
  if (auto lengths = prober_->likelyLengths(); progress.attempts.empty() || lengths != progress.lengths) {
    progress.attempts.clear();
    progress.lengths = std::move(lengths);
    for (const Plan& plan : kPlans)
      progress.attempts.emplace_back(*semantics_, Node{0, semantics_->lift(start)},
                                     Precision{plan.firstLevel, plan.forgetsOrder, progress.lengths});
  }
  if (!balances_) balances_.emplace(*semantics_, start);
  for (std::size_t number = 0; number < kPlans.size() && hasQuestionsFor(scope); ++number) {
    const Plan& plan = kPlans.at(number);
    // Balances cost more than they save at the coarse levels.
    const bool isFine = plan.firstLevel > 0;
    const Excluder excluder =
        isFine ? Excluder([this](const State& state) { return balances_.value().excluding(state); })
               : nullptr;
    const std::uint32_t highest = plan.forgetsOrder ? 2 : isFine ? effort.levels : 0;
    progress.attempts[number].advance(scope.overSets(*semantics_, excluder),
                                      effort.forSets().share(plan.share).allow(semantics_->budget()), highest,
                                      [&](const Unfolding& closed) {
                                        prober_->showSets(closed, effort, scope, excluder);
                                        return !hasQuestionsFor(scope);
                                      });
  }
}

}  // namespace racetrack
