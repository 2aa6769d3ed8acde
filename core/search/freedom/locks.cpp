#include "search/freedom/locks.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <stdexcept>
#include <utility>

#include "search/explore/reach.hpp"
#include "search/explore/tempers.hpp"
#include "semantics/causes.hpp"
#include "semantics/message_flow.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// Best is who faces a wrong message, then who waits for nobody else.
Participant culprit(const Lts& lts, const State& state, const std::vector<Participant>& locked) {
  const auto rank = [&](Participant p) {
    const auto branches = lts.inputs(state, p);
    const bool wrongHead = std::any_of(branches.begin(), branches.end(), [&](const auto& branch) {
      return lts.content(state.queue, branch.peer, p) != Content{};
    });
    return (wakers(lts, state, p).empty() ? 0 : 2) + (wrongHead ? 0 : 1);
  };
  return *std::min_element(locked.begin(), locked.end(),
                           [&](Participant a, Participant b) { return rank(a) < rank(b); });
}

// The states and steps of the trace, going on from the last visit to each state so that none is met twice.
std::pair<std::vector<State>, Trace> withoutLoops(const Lts& lts, const State& start, const Trace& trace) {
  std::vector<State> states{start};
  for (const Communication& step : trace) states.push_back(lts.take(states.back(), step).value());
  Memo<2> lastVisit(lts.budget());
  const auto key = [&](std::uint32_t at) {
    return std::array{index(states[at].network), index(states[at].queue)};
  };
  for (std::uint32_t at = 0; at < states.size(); ++at) lastVisit.put(key(at), at);
  std::vector<State> kept{start};
  Trace steps;
  for (std::uint32_t at = lastVisit.get(key(0)); at < trace.size(); at = lastVisit.get(key(at + 1))) {
    steps.push_back(trace[at]);
    kept.push_back(states[at + 1]);
  }
  return {std::move(kept), std::move(steps)};
}

State stateAfter(const Lts& lts, const State& start, const Trace& trace) {
  const std::optional<State> state = lts.replay(start, trace);
  if (!state) throw std::logic_error("the trace of a lock or an orphan does not replay");
  return *state;
}

// For a goal that a search has found to be out of reach.
ClosedGraph proofOfNever(Semantics& semantics, const Goal& goal) {
  Reach found = inRounds(Effort::forSize(semantics.setup().participantCount()), kNone,
                         [&](Effort effort) { return reach(semantics, semantics.lts(), goal, effort); });
  return sure(std::move(found.never), "a step as out of reach that a run takes");
}

// Somebody whom the run leaves waiting for a message that nothing can lead to any more, while others go on.
std::optional<Lock> lockByFlowAfter(const Lts& lts, const Run& run, const Allowance& allowance) {
  std::vector<std::size_t> lastMove(lts.setup().participantCount());
  for (std::size_t at = 0; at < run.trace.size(); ++at) lastMove[index(run.trace[at].player)] = at;
  std::vector<Participant> suspects = lts.unfinished(run.last());
  std::stable_sort(suspects.begin(), suspects.end(),
                   [&](Participant a, Participant b) { return lastMove[index(a)] < lastMove[index(b)]; });
  for (const Participant suspect : suspects) {
    if (allowance.spent()) break;
    const auto isFree = [&](const State& state) {
      return !lts.busy(state, suspect) || lts.enabled(state, suspect) || canBeWoken(lts, state, suspect);
    };
    if (isFree(run.last())) continue;
    const auto [states, steps] = withoutLoops(lts, run.at(0), run.trace);
    const Trace prefix(
        steps.begin(),
        steps.begin() + (std::partition_point(states.begin(), states.end(), isFree) - states.begin()));
    std::set players{suspect};
    if (!prefix.empty()) players.insert(prefix.back().player);
    Trace cut = causesOf(lts, run.at(0), prefix, std::move(players));
    const bool isEnough = !isFree(lts.replay(run.at(0), cut).value());
    return Lock{.trace = isEnough ? cut : prefix, .participant = suspect, .byFlow = true};
  }
  return std::nullopt;
}

using Pick = Temper::Pick;
constexpr std::array kTempers{
    Temper{true, Pick::First, Pick::First, Pick::Any},  Temper{false, Pick::Any, Pick::Any, Pick::Any},
    Temper{true, Pick::First, Pick::Last, Pick::Last},  Temper{false, Pick::Last, Pick::Last, Pick::Any},
    Temper{false, Pick::First, Pick::Any, Pick::First}, Temper{true, Pick::Any, Pick::Any, Pick::Any}};

}  // namespace

std::optional<Lock> lockAfter(const Lts& lts, const State& start, const Trace& trace,
                              std::optional<Participant> who) {
  const auto [states, steps] = withoutLoops(lts, start, trace);
  const std::vector<Participant> locked = lockedForGood(lts, states.back(), Helpers::WakersOnly);
  if (locked.empty()) return std::nullopt;

  const Participant participant = who ? *who : culprit(lts, states.back(), locked);
  const auto first = std::partition_point(states.begin(), states.end(), [&](const State& state) {
    return !isLockedForGood(lts, state, participant);
  });
  const Trace prefix(steps.begin(), steps.begin() + (first - states.begin()));

  const std::vector<Participant> circle = dependencies(lts, *first, std::array{participant});
  std::set<Participant> players(circle.begin(), circle.end());
  Trace cut = causesOf(lts, start, prefix, players);
  if (isLockedForGood(lts, lts.replay(start, cut).value(), participant))
    return Lock{std::move(cut), participant};
  for (const Participant member : circle) {
    for (const auto& branch : lts.branches(*first, member)) players.insert(branch.peer);
  }
  return Lock{causesOf(lts, start, prefix, std::move(players)), participant};
}

Lock withProof(Semantics& semantics, const State& start, Lock lock) {
  lock.never =
      proofOfNever(semantics, moveOf(lock.participant, stateAfter(semantics.lts(), start, lock.trace)));
  return lock;
}

Accepted<Lock> confirm(Semantics& semantics, Lock lock) {
  const State start = semantics.lts().initial();
  if (!lock.byFlow) lock = withProof(semantics, start, std::move(lock));
  return sure(Accepted<Lock>::accept(semantics, start, std::move(lock)), "a lock");
}

Accepted<Orphan> confirm(Semantics& semantics, Orphan orphan) {
  const State start = semantics.lts().initial();
  const State state = stateAfter(semantics.lts(), start, orphan.trace);
  orphan.never = proofOfNever(semantics, readOf({orphan.message.receiver, orphan.message.sender}, state));
  return sure(Accepted<Orphan>::accept(semantics, start, std::move(orphan)), "an orphan");
}

std::optional<Lock> diveForLock(const Lts& lts, const State& start, Effort effort, Wakers wakers) {
  Random random(effort.round);
  const Effort each = effort.forEachOf(3);
  const auto locks = [&](const Run& run) {
    return !lockedForGood(lts, run.last(), Helpers::WakersOnly).empty();
  };
  for (std::uint64_t dive = 0; dive < effort.ticks / std::max<std::uint64_t>(each.ticks, 1); ++dive) {
    const Allowance allowance = each.allow(lts.budget());
    // Looking costs as much as a step for everybody, so it is done at doubling intervals.
    std::size_t look = 4 * lts.unfinished(start).size();
    const Run run = walkIn(kTempers.at(dive % kTempers.size()), lts, start, random, [&](const Run& sofar) {
      if (sofar.trace.size() <= look) return allowance.spent();
      look *= 2;
      return locks(sofar) || allowance.spent();
    });
    if (locks(run)) return lockAfter(lts, start, run.trace);
    if (wakers == Wakers::ByProcess) continue;
    if (auto lock = lockByFlowAfter(lts, run, each.share(4).allow(lts.budget()))) return lock;
  }
  return std::nullopt;
}

std::variant<Lock, Orphan> evidenceOf(const Lts& lts, const Unfolding& states, const Stall& stall) {
  const Trace trace = states.traceTo(stall.node);
  if (stall.due.readingFrom) return Orphan{trace, stall.due.unread(lts, states.at(stall.node))};
  return lockAfter(lts, states.at(0), trace).value_or(Lock{trace, stall.due.mover.value()});
}

}  // namespace racetrack
