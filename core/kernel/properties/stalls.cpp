#include "kernel/properties/stalls.hpp"

#include <algorithm>

#include "kernel/game.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

Stalls::Stalls(const Lts& lts, Questions asked) : lts_(&lts), asked_(asked) {
  for (const Participant participant : lts.unfinished(lts.initial())) {
    if (lts.setup().ahead().reads(lts.process(lts.initial(), participant))) open_.insert(participant);
  }
}

void Stalls::accept(const LockFreedom& freedom) {
  open_.clear();
  orphanFree_ = orphanFree_ || freedom.subject().switches.noOrphans;
}

void Stalls::accept(const Accepted<Lock>& lock) { note(*lock); }

void Stalls::accept(const Accepted<Orphan>& orphan) {
  if (!orphan_) orphan_ = *orphan;
}

void Stalls::note(Lock lock) {
  const Participant participant = lock.participant;
  if (open_.erase(participant) > 0) locks_.emplace(participant, std::move(lock));
}

void Stalls::accept(const StateGraph& graph, std::uint64_t ticks) {
  const Scope scope = graph.scope;
  if (scope.kind == Scope::Kind::Derivation || settled()) return;
  if (asked_.others && !deadlockSettled()) lookForDeadlock(graph);
  if (!graph.real()) return play(graph, ticks);
  lookBackwards(graph);
  if (!graph.closed()) return;
  if (asked_.locks)
    std::erase_if(open_, [&](Participant participant) { return scope.showsAllOf(participant); });
  if (scope.showsAllStalls()) orphanFree_ = asked_.orphans && !orphan_;
}

void Stalls::lookForDeadlock(const StateGraph& graph) {
  for (std::uint32_t node = 0; node < graph.states.expanded(); ++node) {
    const State& state = graph.at(node);
    const auto surelyMoves = [&](Participant p) { return surelyEnabled(graph.lts, state, p); };
    const auto someMoves = [&](const std::vector<Participant>& all) {
      return std::any_of(all.begin(), all.end(), surelyMoves);
    };
    const bool moves = graph.real() && graph.lts.setup().isPlain()
                           ? !graph.states.graph.successors(node).empty()
                           : someMoves(graph.scope.movers(graph.lts, state));
    // One participant's graph ends where the others may go on.
    if (moves || (graph.scope.showsAllStalls() && !graph.lts.firstBusy(state))) continue;
    if (graph.real() && graph.scope.showsAllStalls()) deadlock_ = graph.states.traceTo(node);
    return;
  }
  deadlockFree_ = graph.closed();
}

bool Stalls::isOpen(const Goal& due) const {
  return due.readingFrom ? asked_.orphans && !orphansSettled()
                         : asked_.locks && open_.count(due.mover.value()) > 0;
}

std::vector<Goal> Stalls::goals(Scope scope) const {
  if (!scope.showsAllStalls()) return {moveOf(scope.focus, {})};
  std::vector<Goal> all;
  for (const Participant participant : open_) all.push_back(moveOf(participant, {}));
  for (std::uint32_t channel = 0; channel < lts_->setup().channelCount(); ++channel)
    all.push_back(readOf(lts_->setup().ends(Channel{channel}), {}));
  return all;
}

void Stalls::noteStall(const Goal& due, Trace trace) {
  if (!due.readingFrom) return note({std::move(trace), due.mover.value()});
  const Message unread = due.unread(*lts_, lts_->replay(lts_->initial(), trace).value());
  orphan_ = {std::move(trace), unread};
}

void Stalls::lookBackwards(const StateGraph& graph) {
  const Digraph parents = graph.states.parents();
  for (const Goal& due : goals(graph.scope)) {
    if (!isOpen(due)) continue;
    const std::vector<bool> never = whereNeverMade(graph, parents, due);
    const auto first = std::find(never.begin(), never.end(), true);
    if (first != never.end())
      noteStall(due, graph.states.traceTo(static_cast<std::uint32_t>(first - never.begin())));
  }
}

void Stalls::accept(StateDiagram& diagram, const RunFinder& finder) {
  bool allRead = true;
  for (const Goal& due : goals()) {
    if (!isOpen(due)) continue;
    // One lock is enough for a verdict.
    if (!asked_.others && !locks_.empty()) return;
    const Diagram stalled = diagram.neverMade(due);
    if (stalled != Diagram{}) {
      allRead = allRead && !due.readingFrom;
      if (std::optional<Trace> run = diagram.runInto(stalled, finder)) noteStall(due, std::move(*run));
    } else if (!due.readingFrom) {
      open_.erase(due.mover.value());
      way_ = Way::Diagram;
    }
  }
  if (asked_.orphans && !orphansSettled()) orphanFree_ = allRead;
}

void Stalls::play(const StateGraph& graph, std::uint64_t ticks) {
  const Game game(graph.lts, graph.states);
  const auto allowance = [&] { return Allowance(lts_->budget(), kCostOverSets * ticks); };
  const auto moves = [&](Participant participant) {
    return graph.scope.showsAllOf(participant) && game.alwaysMoves(participant, allowance());
  };
  if (asked_.locks && std::erase_if(open_, moves) > 0) way_ = Way::SetsOfQueues;
  if (asked_.orphans && !orphansSettled() && graph.scope.showsAllStalls())
    orphanFree_ = game.alwaysReads(allowance());
}

}  // namespace racetrack
