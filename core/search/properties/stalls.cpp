#include "search/properties/stalls.hpp"

#include <algorithm>

#include "kernel/fairness.hpp"
#include "kernel/game.hpp"
#include "kernel/races.hpp"
#include "search/lock.hpp"
#include "search/reach.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

Stalls::Stalls(Semantics& semantics) : semantics_(&semantics) {
  const Lts& lts = semantics.lts();
  for (const Participant participant : lts.unfinished(lts.initial())) {
    if (lts.model().ahead().reads(lts.process(lts.initial(), participant))) open_.insert(participant);
  }
}

void Stalls::noteLockFree() { open_.clear(); }

void Stalls::note(Lock lock) {
  const Participant participant = lock.participant;
  if (open_.count(participant) == 0) return;
  locks_.emplace(participant, confirm(*semantics_, std::move(lock)));
  open_.erase(participant);
}

void Stalls::look(const StateGraph& graph, Effort effort) {
  if (!graph.allMoves || settled()) return;
  if (!deadlockSettled()) lookForDeadlock(graph);
  if (!graph.real()) return play(graph, effort);
  lookBackwards(graph);
  if (!graph.closed()) return probe(graph, effort);
  open_.clear();
  orphanFree_ = !orphan_;
}

void Stalls::lookForDeadlock(const StateGraph& graph) {
  for (std::uint32_t node = 0; node < graph.expanded; ++node) {
    const State& state = graph.at(node);
    const auto surelyMoves = [&](Participant p) {
      const Action action = graph.lts.action(state, p);
      return action == Action::Send || readiness(graph.lts, state, p).surelyLive;
    };
    const bool moves = graph.real()
                           ? !graph.states.graph.successors(node).empty()
                           : graph.lts.model().groups().find(state.unfinished, {}, surelyMoves).has_value();
    if (moves || !graph.lts.firstBusy(state)) continue;
    if (graph.real()) deadlock_ = graph.states.traceTo(node);
    return;
  }
  deadlockFree_ = graph.closed();
}

bool Stalls::isOpen(const Goal& due) const {
  return due.readingFrom ? !orphansSettled() : open_.count(due.mover.value()) > 0;
}

void Stalls::found(const StateGraph& graph, std::uint32_t node, const Goal& due) {
  Trace trace = graph.states.traceTo(node);
  if (!due.readingFrom) return note({std::move(trace), due.mover.value()});
  const Message message =
      graph.lts.head(graph.at(node).queue, graph.lts.model().channel(*due.readingFrom, due.mover.value()));
  orphan_ = confirm(*semantics_, Orphan{std::move(trace), message});
}

void Stalls::lookBackwards(const StateGraph& graph) {
  std::vector<Goal> goals;
  for (const Participant participant : open_) goals.push_back(moveOf(participant, {}));
  for (std::uint32_t channel = 0; channel < graph.lts.model().channelCount(); ++channel)
    goals.push_back(readOf(graph.lts.model().ends(Channel{channel}), {}));
  const Digraph parents = reversed(graph.states.graph);
  for (const Goal& due : goals) {
    if (!isOpen(due)) continue;
    const std::vector<bool> never = whereNeverMade(graph, parents, due);
    const auto first = std::find(never.begin(), never.end(), true);
    if (first != never.end()) found(graph, static_cast<std::uint32_t>(first - never.begin()), due);
  }
}

// Where the graph goes on, sets of queues may still show that a move is never made.
void Stalls::probe(const StateGraph& graph, Effort effort) {
  constexpr std::uint64_t kProbes = 8;
  const Allowance allowance = effort.times(4).allow(graph.lts.budget());
  for (std::uint32_t node = 0; node < graph.size() && !allowance.spent(); node += 1 + node / 4) {
    for (const Goal& due : dueIn(graph.lts, graph.at(node), {.noOrphans = true})) {
      if (isOpen(due) && !allowance.spent() &&
          reach(*semantics_, graph.lts, due, effort.share(kProbes)).never)
        found(graph, node, due);
    }
  }
}

void Stalls::play(const StateGraph& graph, Effort effort) {
  const Game game(graph.lts, graph.states);
  const auto allowance = [&] { return effort.forSets().allow(graph.lts.budget()); };
  std::erase_if(open_, [&](Participant participant) { return game.alwaysMoves(participant, allowance()); });
  if (!orphansSettled()) orphanFree_ = game.alwaysReads(allowance());
}

}  // namespace racetrack
