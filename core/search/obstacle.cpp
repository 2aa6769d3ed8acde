#include "search/obstacle.hpp"

#include <algorithm>
#include <stdexcept>

namespace racetrack {
namespace {

// Finds a waking run for each of them that is enabled. False if one of them may go, for all we know.
bool findWaking(const MayGo& mayGo, const State& state, const std::vector<Participant>& participants,
                Obstacle& obstacle) {
  const Lts& lts = mayGo.semantics().lts();
  const auto plainly = [&](Participant p) { return mayGo.plainly(lts, state, p); };
  if (std::any_of(participants.begin(), participants.end(), plainly)) return false;
  for (const Participant participant : participants) {
    if (lts.moves(state, participant).empty()) continue;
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
  Obstacle obstacle{.reason = state.unfinished == SetId{} ? Reason::Orphan : Reason::Race};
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
  if (waiting.empty() || !findWaking(mayGo, state, waiting, obstacle)) return std::nullopt;
  obstacle.participant = obstacle.waking.empty() ? waiting.front() : obstacle.waking.begin()->first;
  if (!stands(mayGo.semantics(), state, obstacle, mayGo.switches())) return std::nullopt;
  return obstacle;
}

Accepted<Obstacle> confirm(Semantics& semantics, const State& start, Obstacle obstacle, Switches switches) {
  if (obstacle.reason == Reason::Locked) obstacle = obstacleOf(withProof(semantics, start, lockOf(obstacle)));
  auto accepted = Accepted<Obstacle>::accept(semantics, start, std::move(obstacle), switches);
  if (!accepted) throw std::logic_error("the evidence that no type exists does not replay");
  return std::move(*accepted);
}

}  // namespace racetrack
