#include "kernel/typing/obstacle.hpp"

#include <algorithm>
#include <set>

#include "kernel/typing/waking.hpp"
#include "semantics/lasso.hpp"

namespace racetrack {
namespace {

// Each of them cannot move, or has a waking run. So none can be the first player of a type.
bool noneMayGo(const Lts& lts, const State& state, const std::vector<Participant>& participants,
               const Obstacle& obstacle, Races races) {
  return std::all_of(participants.begin(), participants.end(), [&](Participant p) {
    if (!lts.enabled(state, p)) return true;
    const auto run = obstacle.waking.find(p);
    return run != obstacle.waking.end() && wakes(run->second, races, lts, state, p);
  });
}

// When a round only appends to channels, what holds the waiting up in the first round does so in every round,
// provided that they get no new head and that the waking runs read no further than the first round's queue.
bool staysHeldUp(const Lts& lts, const State& state, const State& next,
                 const std::vector<Participant>& waiting, const Obstacle& obstacle) {
  const auto length = [&](const State& at, Participant sender, Participant receiver) {
    return lts.contents().shortest(lts.content(at.queue, sender, receiver));
  };
  for (const Participant reader : waiting) {
    for (const auto& branch : lts.branches(state, reader)) {
      if (length(state, branch.peer, reader) == 0 && length(next, branch.peer, reader) > 0) return false;
    }
  }
  for (const auto& [reader, run] : obstacle.waking) {
    std::map<std::pair<Participant, Participant>, std::uint32_t> reads;
    for (const Communication& step : run) {
      if (step.sends()) continue;
      const std::uint32_t held = length(state, step.peer, step.player);
      if (length(next, step.peer, step.player) > held && ++reads[{step.peer, step.player}] > held)
        return false;
    }
  }
  return true;
}

bool starves(Semantics& semantics, const State& state, const Obstacle& obstacle, Switches switches) {
  const Lts& lts = semantics.lts();
  const std::optional<State> next = repeatForEver(semantics, state, obstacle.cycle);
  const std::vector<Participant> waiting = leftOutOf(lts, state, obstacle.cycle);
  return !switches.fair && next && obstacle.participant && lts.busy(state, *obstacle.participant) &&
         std::find(waiting.begin(), waiting.end(), obstacle.participant) != waiting.end() &&
         noneMayGo(lts, state, waiting, obstacle, switches.races) &&
         staysHeldUp(lts, state, *next, waiting, obstacle);
}

// Each step of a derivation is by somebody who may go. So if no run of such steps makes a move that is due,
// no derivation is fair, and none is bounded.
bool isNeverMade(Semantics& semantics, const Goal& due, const Obstacle& obstacle, Races races) {
  if (!due.isDue(semantics.lts(), due.start)) return false;
  if (obstacle.heldUp.empty()) return isOutOfReach(semantics, semantics.lts(), due, obstacle.never);
  const auto stepsThatMayGo = [&](const Lts& lts, std::uint32_t member, const Node& node,
                                  std::vector<Successor>& successors) {
    return movesAvoid(due, lts, node.state, successors, [&](Participant reader) {
      const auto run = obstacle.heldUp.find({member, reader});
      return run != obstacle.heldUp.end() && wakes(run->second, races, lts, node.state, reader);
    });
  };
  return !obstacle.never.overSets &&
         unfoldClosed(semantics, obstacle.never, semantics.lts(), {0, due.start}, stepsThatMayGo);
}

}  // namespace

bool movesAvoid(const Goal& due, const Lts& lts, const State& state, std::vector<Successor>& successors,
                const std::function<bool(Participant)>& isHeldUp) {
  for (const Participant player : lts.unfinished(state)) {
    const std::vector<Move> moves = lts.moves(state, player);
    if (moves.empty() || isHeldUp(player)) continue;
    for (const Move& move : moves) {
      if (due.reachedBy(lts, state, move.step)) return false;
      successors.push_back({move.step, {0, lts.after(state, move)}});
    }
  }
  return true;
}

std::vector<Participant> leftOutOf(const Lts& lts, const State& state, std::span<const Communication> cycle) {
  std::set<Participant> moving;
  for (const Communication& step : cycle) {
    lts.budget().tick();
    moving.insert(step.player);
  }
  std::vector<Participant> others = lts.unfinished(state);
  std::erase_if(others, [&](Participant p) { return moving.count(p) > 0; });
  return others;
}

bool stands(Semantics& semantics, const State& start, const Obstacle& obstacle, Switches switches) {
  if (obstacle.reason == Reason::Locked)
    return obstacle.participant && stands(semantics, start, lockOf(obstacle));
  const Lts& lts = semantics.lts();
  const std::optional<State> state = lts.replay(start, obstacle.trace);
  if (!state) return false;
  if (obstacle.reason == Reason::Race)
    return lts.firstBusy(*state) && noneMayGo(lts, *state, lts.unfinished(*state), obstacle, switches.races);
  const bool starvation = obstacle.reason == Reason::Starvation;
  if (!obstacle.cycle.empty()) {
    return starvation ? starves(semantics, *state, obstacle, switches)
                      : switches.noOrphans && !switches.fair && neverRead(semantics, *state, obstacle.cycle);
  }
  if (!obstacle.participant) return !starvation && !lts.firstBusy(*state) && state->queue != Queue{};
  const Goal due{.start = *state, .mover = obstacle.participant, .readingFrom = obstacle.sender};
  return (starvation ? !obstacle.sender : obstacle.sender && switches.noOrphans) &&
         isNeverMade(semantics, due, obstacle, switches.races);
}

}  // namespace racetrack
