#include "search/typing/obstacles.hpp"

#include <algorithm>
#include <utility>

#include "search/explore/certificates.hpp"
#include "search/explore/explorer.hpp"
#include "search/explore/reach.hpp"
#include "search/freedom/locks.hpp"

namespace racetrack {
namespace {

// Finds a waking run for each of them that is enabled. False if one of them may go, for all we know.
bool findWaking(const MayGo& mayGo, const State& state, const std::vector<Participant>& participants,
                Obstacle& obstacle) {
  const Lts& lts = mayGo.semantics().lts();
  const auto plainly = [&](Participant p) { return mayGo.plainly(lts, state, p); };
  if (std::any_of(participants.begin(), participants.end(), plainly)) return false;
  for (const Participant participant : participants) {
    if (!lts.enabled(state, participant)) continue;
    std::optional<Trace> run = mayGo.waking(state, participant);
    if (!run) return false;
    obstacle.waking[participant] = std::move(*run);
  }
  return true;
}

}  // namespace

std::optional<Obstacle> obstacleAfter(const MayGo& mayGo, const State& start, const Trace& trace) {
  const Lts& lts = mayGo.semantics().lts();
  if (std::optional<Lock> lock = lockAfter(lts, start, trace)) return obstacleOf(std::move(*lock));
  const State state = lts.replay(start, trace).value();
  Obstacle obstacle{.reason = lts.firstBusy(state) ? Reason::Race : Reason::Orphan};
  if (!findWaking(mayGo, state, lts.unfinished(state), obstacle) ||
      !stands(mayGo.semantics(), state, obstacle, mayGo.switches()))
    return std::nullopt;
  obstacle.trace = trace;
  return obstacle;
}

std::optional<Obstacle> starvationOn(const MayGo& mayGo, const State& state,
                                     std::span<const Communication> cycle) {
  const std::vector<Participant> waiting = leftOutOf(mayGo.semantics().lts(), state, cycle);
  Obstacle obstacle{.reason = Reason::Starvation, .cycle = {cycle.begin(), cycle.end()}};
  const auto busy = std::find_if(waiting.begin(), waiting.end(),
                                 [&](Participant p) { return mayGo.semantics().lts().busy(state, p); });
  if (mayGo.switches().fair || busy == waiting.end() || !findWaking(mayGo, state, waiting, obstacle))
    return std::nullopt;
  obstacle.participant = obstacle.waking.empty() ? *busy : obstacle.waking.begin()->first;
  if (!stands(mayGo.semantics(), state, obstacle, mayGo.switches())) return std::nullopt;
  return obstacle;
}

std::optional<Obstacle> omissionOf(const MayGo& mayGo, const Goal& due, Effort effort) {
  Semantics& semantics = mayGo.semantics();
  Obstacle obstacle{.reason = due.readingFrom ? Reason::Orphan : Reason::Locked,
                    .participant = due.mover,
                    .sender = due.readingFrom};
  if (Reach found = reach(semantics, semantics.lts(), due, effort); found.never) {
    obstacle.never = std::move(*found.never);
    return obstacle;
  }
  std::uint32_t member = 0;  // `explore` takes them in order.
  const Expand stepsThatMayGo = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    const std::uint32_t number = member++;
    return movesAvoid(due, lts, node.state, successors, [&](Participant p) {
      std::optional<Trace> run =
          mayGo.plainly(lts, node.state, p) ? std::nullopt : mayGo.waking(node.state, p);
      if (run && number == 0) obstacle.waking[p] = *run;
      return run && obstacle.heldUp.emplace(std::pair{number, p}, std::move(*run)).second;
    });
  };
  const Exploration found =
      explore(semantics.lts(), {0, due.start}, stepsThatMayGo, effort.times(4).allow(semantics.budget()));
  if (found.ending != Ending::Closed || obstacle.heldUp.empty()) return std::nullopt;
  if (!due.readingFrom) obstacle.reason = Reason::Starvation;
  obstacle.never = closedGraphOf(semantics, found.unfolding);
  return obstacle;
}

Accepted<Obstacle> confirm(Semantics& semantics, const State& start, Obstacle obstacle, Switches switches) {
  if (obstacle.reason == Reason::Locked) obstacle = obstacleOf(withProof(semantics, start, lockOf(obstacle)));
  return sure(Accepted<Obstacle>::accept(semantics, start, std::move(obstacle), switches),
              "the evidence that no type exists");
}

}  // namespace racetrack
