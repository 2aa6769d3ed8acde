#include "search/freedom/set_search.hpp"

#include <algorithm>
#include <array>

#include "search/explore/certificates.hpp"
#include "search/typing/causal_schedule.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

SetSearch::SetSearch(Semantics& semantics, const Loops& loops, const State& start, bool noOrphans)
    : semantics_(&semantics),
      lts_(&semantics.setLts()),
      loops_(&loops),
      start_(start),
      noOrphans_(noOrphans),
      balances_(semantics, start) {
  const Node first{0, semantics.lift(start)};
  attempts_.push_back({Eager::BoundedReaders, true, {semantics, first, {1, true}}});
  for (const Eager eager : {Eager::Readers, Eager::BoundedReaders, Eager::WithinLap})
    attempts_.push_back({eager, false, {semantics, first, {1}}});
}

std::optional<FreeGroup> SetSearch::attempt(Effort effort) {
  constexpr std::uint64_t kSlices = 8;
  for (std::uint64_t slice = 0; slice < kSlices; ++slice) {
    for (Attempt& attempt : attempts_) {
      if (auto found = advance(attempt, effort.forSets().share(kSlices))) return found;
    }
  }
  return std::nullopt;
}

std::optional<FreeGroup> SetSearch::advance(Attempt& attempt, Effort effort) {
  const Expand rule = [&](const Lts&, const Node& node, auto& next) {
    return expand(attempt.eager, node, next);
  };
  std::optional<FreeGroup> found;
  attempt.sets.advance(
      rule, effort.allow(lts_->budget()), attempt.forgetsOrder ? 2 : effort.levels + 1,
      [&](const Unfolding& closed) { return (found = accepted(closed, effort)).has_value(); });
  return found;
}

std::optional<FreeGroup> SetSearch::accepted(const Unfolding& closed, Effort effort) {
  ReducedGraph reduced = reducedGraphOf(*semantics_, closed);
  reduced.balances = balances_.used();
  // The game goes over every edge several times for each participant and channel.
  constexpr std::uint64_t kTicksPerEdge = 4000;
  const Allowance allowance(lts_->budget(),
                            effort.times(16).ticks + kTicksPerEdge * closed.graph.edgeCount());
  return FreeGroup::accept(*semantics_, start_, noOrphans_, std::move(reduced), allowance);
}

std::optional<FreeGroup> SetSearch::attemptCausally(Effort effort) {
  const MayGo mayGo(*semantics_, {Races::Stable}, effort.share(8));
  for (const CausalSchedule::Reading reading : CausalSchedule::kReadingsForSets) {
    CausalSchedule causal(mayGo, *loops_, reading);
    const Expand schedule = causal.schedule();
    const Expand rule = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
      const bool goesOn = !lts.firstBusy(node.state) || schedule(lts, node, successors);
      splitOnEmptiness(*semantics_, successors);
      return goesOn;
    };
    std::optional<FreeGroup> found;
    const auto shows = [&](const Unfolding& closed) {
      return (found = accepted(closed, effort)).has_value();
    };
    if (exploreSets(*semantics_, causal.start(semantics_->lift(start_)), rule, effort, shows)) return found;
  }
  return std::nullopt;
}

std::vector<Participant> SetSearch::enabledFor(const State& state, Participant participant) const {
  std::vector<Participant> needed = dependencies(*lts_, state, std::array{participant});
  std::erase_if(needed, [&](Participant p) { return !lts_->enabled(state, p); });
  return needed;
}

bool SetSearch::isEager(Eager eager, const State& state, Participant participant) const {
  const std::vector<Move> moves = lts_->moves(state, participant);
  if (moves.empty()) return false;
  const ProcessId process = lts_->process(state, participant);
  const auto endless = [&](const Move& read) {
    return semantics_->languages().store().longest(lts_->content(state.queue, read.step.peer, participant)) ==
           kNone;
  };
  const bool willing = eager == Eager::WithinLap ? !loops_->endsLap(process) && !loops_->floods(process)
                                                 : !moves.front().step.sends() &&
                                                       (eager == Eager::Readers ||
                                                        std::none_of(moves.begin(), moves.end(), endless));
  return willing && enabledFor(state, participant).size() == 1;
}

// The node's tag is the participant whose move is in demand.
bool SetSearch::expand(Eager eager, const Node& node, std::vector<Successor>& successors) {
  const State& state = node.state;
  if (balances_.excluding(state) != nullptr) return true;
  // Whether real or not, a lock loses the game.
  if (!lockedForGood(*lts_, state, Helpers::WakersOnly).empty()) return false;
  std::vector<Participant> busy = lts_->unfinished(state);
  std::erase_if(busy, [&](Participant p) { return !lts_->busy(state, p); });
  if (busy.empty()) return true;
  const auto following = std::lower_bound(busy.begin(), busy.end(), Participant{node.tag});
  const Participant turn = following == busy.end() ? busy.front() : *following;

  std::vector<Participant> movers;
  const auto first =
      std::find_if(busy.begin(), busy.end(), [&](Participant p) { return isEager(eager, state, p); });
  if (first != busy.end()) {
    movers = {*first};
  } else {
    movers = enabledFor(state, turn);
    for (const Participant needed : std::vector(movers)) {
      std::vector<Participant> fewer = enabledFor(state, needed);
      if (fewer.size() < movers.size()) movers = std::move(fewer);
    }
  }
  followMovers(*semantics_, *lts_, state, movers, true, successors);
  for (auto& [step, next] : successors)
    next.tag = (index(turn) + (step.player == turn ? 1 : 0)) % lts_->setup().participantCount();
  return true;
}

}  // namespace racetrack
