#include "search/schedule_search.hpp"

#include <algorithm>
#include <array>

#include "search/causal_schedule.hpp"
#include "search/explore_sets.hpp"
#include "search/families.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

ScheduleSearch::ScheduleSearch(Semantics& semantics, const Loops& loops, const State& start, bool noOrphans)
    : semantics_(&semantics),
      lts_(&semantics.setLts()),
      loops_(&loops),
      start_(start),
      noOrphans_(noOrphans),
      balances_(semantics, start) {}

std::optional<Schedule> ScheduleSearch::attempt(Effort effort) {
  // Small sessions that come this far are mostly settled here or nowhere.
  constexpr std::uint64_t kLeastTicks = 40'000;
  Effort favoured = effort;
  favoured.ticks = std::max(effort.ticks, kLeastTicks << std::min(effort.round, 16U));
  for (const Eager eager : {Eager::Readers, Eager::BoundedReaders, Eager::WithinLap}) {
    const Expand rule = [&](const Lts&, const Node& node, auto& next) { return expand(eager, node, next); };
    if (auto found = unfold({0, semantics_->lift(start_)}, rule, favoured)) return found;
  }
  return unfoldCausally(effort);
}

std::optional<Schedule> ScheduleSearch::unfold(const Node& start, const Expand& expand, Effort effort) {
  std::optional<Schedule> accepted;
  exploreSets(*semantics_, start, expand, effort, [&](const Unfolding& closed) {
    Schedule schedule = scheduleOf(*semantics_, closed);
    schedule.keepsAll = true;
    schedule.balances = balances_.used();
    if (showsLockFreedom(*semantics_, schedule, start_, noOrphans_, effort.times(32).allow(lts_->budget())))
      accepted = std::move(schedule);
    return accepted.has_value();
  });
  return accepted;
}

// It keeps a burst together, so it suits long protocols with few races.
std::optional<Schedule> ScheduleSearch::unfoldCausally(Effort effort) {
  const MayGo mayGo(*semantics_, {Races::Stable}, effort.share(8));
  for (const CausalSchedule::Reading reading : CausalSchedule::kReadingsForSets) {
    CausalSchedule causal(mayGo, *loops_, reading);
    const Expand schedule = causal.schedule();
    const Expand rule = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
      const bool goesOn = !lts.firstBusy(node.state) || schedule(lts, node, successors);
      splitOnEmptiness(*semantics_, successors);
      return goesOn;
    };
    if (auto found = unfold(causal.start(semantics_->lift(start_)), rule, effort)) return found;
  }
  return std::nullopt;
}

std::vector<Participant> ScheduleSearch::enabledFor(const State& state, Participant participant) const {
  std::vector<Participant> needed = dependencies(*lts_, state, std::array{participant});
  std::erase_if(needed, [&](Participant p) { return lts_->moves(state, p).empty(); });
  return needed;
}

bool ScheduleSearch::isEager(Eager eager, const State& state, Participant participant) const {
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
bool ScheduleSearch::expand(Eager eager, const Node& node, std::vector<Successor>& successors) {
  const State& state = node.state;
  if (balances_.excludes(state)) return true;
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
    next.tag = (index(turn) + (step.player == turn ? 1 : 0)) % lts_->model().participantCount();
  return true;
}

}  // namespace racetrack
