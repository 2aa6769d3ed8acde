#include "semantics/goal.hpp"

#include <algorithm>

#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

bool mayLandFirst(const Lts& lts, const State& state, const Message& message) {
  return lts.contents().mayBeEmpty(lts.content(state.queue, message.sender, message.receiver));
}

}  // namespace

bool Goal::isDue(const Lts& lts, const State& state) const {
  if (!readingFrom) return lts.busy(state, mover.value());
  return lts.setup().hasChannel({mover.value(), *readingFrom}) &&
         lts.content(state.queue, *readingFrom, *mover) != Content{};
}

bool Goal::reachedBy(const Lts& lts, const State& state, const Communication& step) const {
  if (step.fails()) return false;
  if (step.player == mover) return !readingFrom || (step.reads() && step.peer == readingFrom);
  return step.sends() && std::binary_search(watched.begin(), watched.end(), step.message()) &&
         (!intoEmptyChannel || mayLandFirst(lts, state, step.message()));
}

bool Goal::reachedBy(const Lts& lts, const Trace& run) const {
  if (run.empty()) return false;
  const std::optional<State> before = lts.replay(start, std::span(run).first(run.size() - 1));
  return before && lts.take(*before, run.back()) && reachedBy(lts, *before, run.back());
}

bool Goal::pursue(const Lts& lts, const Node& node, std::vector<Successor>& successors) const {
  const State& state = node.state;
  std::vector<Participant> seeds;
  if (mover && (!readingFrom || lts.setup().ahead().readsFrom(lts.process(state, *mover), *readingFrom)))
    seeds.push_back(*mover);
  for (const Message& message : watched) {
    if (mayYetSend(lts, state, message) && (!intoEmptyChannel || mayLandFirst(lts, state, message))) {
      seeds.push_back(message.sender);
    }
  }
  if (seeds.empty()) return true;

  for (const Participant player : dependencies(lts, state, seeds)) {
    for (const Move& move : lts.moves(state, player)) {
      // Another message that lands first puts the watched ones of its channel out of reach, so it is kept.
      const bool blocks = intoEmptyChannel && move.step.sends() &&
                          move.step.peer == watched.front().receiver &&
                          mayLandFirst(lts, state, move.step.message());
      successors.push_back(
          {move.step, {0, blocks ? lts.after(state, move) : afterForgetting(lts, state, move)}});
      if (reachedBy(lts, state, move.step)) return false;
    }
  }
  return true;
}

State afterForgetting(const Lts& lts, const State& state, const Move& move) {
  const Communication& step = move.step;
  if (!step.sends() || lts.setup().ahead().readsFrom(lts.process(state, step.peer), step.player)) {
    return lts.after(state, move);
  }
  lts.budget().tick();
  return lts.withProcess(state, step.player, move.next);
}

}  // namespace racetrack
