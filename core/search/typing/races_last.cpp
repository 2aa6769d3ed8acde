#include "search/typing/races_last.hpp"

#include <algorithm>

#include "search/typing/round_robin.hpp"

namespace racetrack {

RacesLast::RacesLast(const MayGo& mayGo, const Loops& loops)
    : mayGo_(&mayGo),
      loops_(&loops),
      sets_(&mayGo.semantics().setup().participantSets()),
      takeTurn_(roundRobin(mayGo, 1)),
      memories_(mayGo.semantics().budget()) {}

Node RacesLast::start(const Lts& lts, const State& state) { return nodeOf(lts, state, {state.unfinished}); }

Expand RacesLast::schedule() {
  return [this](const Lts& lts, const Node& node, auto& successors) { return expand(lts, node, successors); };
}

bool RacesLast::isEager(const Lts& lts, const State& state, Participant participant, SetId lapped) const {
  const auto branches = lts.branches(state, participant);
  if (branches.empty() || isRace(lts.inputs(state, participant))) return false;
  const auto endsLap = [&](const Branch<ProcessId>& branch) { return loops_->endsLap(branch.next); };
  if (sets_->contains(lapped, participant) && std::any_of(branches.begin(), branches.end(), endsLap))
    return false;
  const bool runsAhead =
      loops_->floods(lts.process(state, participant)) && backlogOf(lts, state, participant) > 0;
  return !runsAhead && mayGo_->plainly(lts, state, participant);
}

// What is no longer needed is forgotten first, so that the branches of a race meet again.
Node RacesLast::nodeOf(const Lts& lts, const State& state, Memory memory) {
  for (std::optional<Participant> first;
       (first = sets_->first(memory.pending)) && !isEager(lts, state, *first, memory.lapped);)
    memory.pending = sets_->without(memory.pending, *first);
  if (memory.pending == SetId{}) memory.lapped = {};
  return {memories_.intern({index(memory.pending), index(memory.lapped), memory.turn}).id, state};
}

bool RacesLast::expand(const Lts& lts, const Node& node, std::vector<Successor>& successors) {
  const auto [pending, lapped, turn] = memories_[node.tag];
  if (const std::optional<Participant> eager = sets_->first(SetId{pending})) {
    for (const Move& move : lts.moves(node.state, *eager))
      successors.push_back({move.step, {turn, lts.after(node.state, move)}});
  } else if (!takeTurn_(lts, {turn, node.state}, successors)) {
    return false;
  }
  for (auto& [step, next] : successors) {
    Memory memory{sets_->with(SetId{pending}, step.player), SetId{lapped}, next.tag};
    if (step.sends()) memory.pending = sets_->with(memory.pending, step.peer);
    if (loops_->endsLap(lts.process(next.state, step.player)))
      memory.lapped = sets_->with(memory.lapped, step.player);
    next = nodeOf(lts, next.state, memory);
  }
  return true;
}

}  // namespace racetrack
