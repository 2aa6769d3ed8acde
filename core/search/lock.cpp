#include "search/lock.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <stdexcept>

#include "search/families.hpp"
#include "search/reach.hpp"
#include "semantics/causes.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

bool isStuck(const Lts& lts, const State& state, Participant participant) {
  const auto enabled = [&](Participant p) { return !lts.moves(state, p).empty(); };
  return lts.busy(state, participant) &&
         !enabled(dependencies(lts, state, std::array{participant}, enabled).back());
}

// Best is who faces a wrong message, then who waits for nobody else.
Participant culprit(const Lts& lts, const State& state, const std::vector<Participant>& locked) {
  const auto rank = [&](Participant p) {
    const auto branches = lts.branches(state, p);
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
Family proofOfNever(Semantics& semantics, const Goal& goal) {
  for (Effort effort = Effort::forSize(semantics.model().participantCount());; effort = effort.next()) {
    const Reach found = reach(semantics, semantics.lts(), goal, effort);
    if (found.never) return familyOf(semantics, *found.never);
    if (found.run) throw std::logic_error("a run takes a step that was said to be out of reach");
  }
}

template <class Evidence>
Accepted<Evidence> accepted(Semantics& semantics, Evidence evidence) {
  auto result = Accepted<Evidence>::accept(semantics, semantics.lts().initial(), std::move(evidence));
  if (!result) throw std::logic_error("the kernel refused a lock or an orphan that the search had found");
  return std::move(*result);
}

}  // namespace

std::optional<Lock> lockAfter(const Lts& lts, const State& start, const Trace& trace) {
  const auto [states, steps] = withoutLoops(lts, start, trace);
  const std::vector<Participant> locked = lockedForGood(lts, states.back(), Helpers::WakersOnly);
  if (locked.empty()) return std::nullopt;

  const Participant participant = culprit(lts, states.back(), locked);
  const auto first = std::partition_point(
      states.begin(), states.end(), [&](const State& state) { return !isStuck(lts, state, participant); });
  const Trace prefix(steps.begin(), steps.begin() + (first - states.begin()));

  const std::vector<Participant> circle = dependencies(lts, *first, std::array{participant});
  std::set<Participant> players(circle.begin(), circle.end());
  Trace cut = causesOf(lts, start, prefix, players);
  if (isStuck(lts, lts.replay(start, cut).value(), participant)) return Lock{std::move(cut), participant};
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
  return accepted(semantics, withProof(semantics, semantics.lts().initial(), std::move(lock)));
}

Accepted<Orphan> confirm(Semantics& semantics, Orphan orphan) {
  const State state = stateAfter(semantics.lts(), semantics.lts().initial(), orphan.trace);
  orphan.never = proofOfNever(semantics, readOf({orphan.message.receiver, orphan.message.sender}, state));
  return accepted(semantics, std::move(orphan));
}

}  // namespace racetrack
