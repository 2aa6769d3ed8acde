#include "kernel/properties/growth.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "kernel/properties/backlog.hpp"
#include "kernel/properties/lasting.hpp"

namespace racetrack {

Growth::Growth(Semantics& semantics) : semantics_(&semantics), bounds_(semantics.setup().channelCount()) {}

bool Growth::boundsSettled() const {
  return std::all_of(bounds_.begin(), bounds_.end(), [](const Bound& bound) { return bound.settled(); });
}

bool Growth::isOpenFor(Participant sender) const {
  for (std::uint32_t channel = 0; channel < bounds_.size(); ++channel) {
    semantics_->budget().keepTime();
    if (!bounds_[channel].settled() && semantics_->setup().ends(Channel{channel}).sender == sender)
      return true;
  }
  return false;
}

void Growth::accept(const StateGraph& graph, std::uint64_t ticks) {
  if (!terminationSettled()) lookForCycle(graph);
  std::vector<std::uint32_t> most(bounds_.size());
  std::vector<bool> written(bounds_.size());
  const auto note = [&](std::uint32_t node, Channel channel) {
    const Content held = graph.lts.content(graph.at(node).queue, channel);
    most[index(channel)] = std::max(most[index(channel)], graph.lts.contents().longest(held));
  };
  for (const Channel channel : graph.lts.occupied(graph.at(0).queue)) note(0, channel);
  graph.states.forEachEdge([&](std::uint32_t, const Communication& step, std::uint32_t edge) {
    if (!step.sends()) return;
    const Channel channel = graph.lts.setup().channel(step.message());
    written[index(channel)] = true;
    note(graph.states.graph.target(edge), channel);
  });
  for (std::uint32_t channel = 0; channel < bounds_.size(); ++channel) {
    Bound& bound = bounds_[channel];
    if (graph.real()) bound.atLeast = std::max(bound.atLeast, most[channel]);
    // In another order of steps, a channel that is written may hold more.
    const Participant sender = graph.lts.setup().ends(Channel{channel}).sender;
    if (graph.closed() &&
        (written[channel] ? graph.scope.fillsChannelsOf(sender) : graph.scope.showsAllOf(sender)))
      bound.atMost = std::min(bound.atMost, most[channel]);
  }
  if (graph.real() && graph.scope.kind == Scope::Kind::Derivation) putOffReads(graph, ticks);
}

void Growth::putOffReads(const StateGraph& derivation, std::uint64_t ticks) {
  std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> reads(bounds_.size());
  derivation.states.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t edge) {
    if (!step.sends()) reads[index(semantics_->setup().channel(step.message()))].emplace_back(node, edge);
  });
  const Allowance all(semantics_->budget(), 64 * ticks);
  for (std::uint32_t channel = 0; channel < bounds_.size() && !all.spent(); ++channel) {
    Bound& bound = bounds_[channel];
    if (bound.settled()) continue;
    const auto most =
        mostBehindARead(derivation, Channel{channel}, reads[channel], {semantics_->budget(), ticks});
    if (most) bound.atMost = bound.atLeast = std::max(bound.atLeast, *most);
  }
}

void Growth::lookForCycle(const StateGraph& graph) {
  const std::vector<bool> lasts = lastingEdges(graph);
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    bool onCycle = false;
    for (const std::uint32_t edge : graph.states.graph.edges(node)) onCycle = onCycle || lasts[edge];
    if (!onCycle) continue;
    if (graph.real())
      endless_ = {graph.states.traceTo(node),
                  graph.states.along(shortestCycle(graph.states.graph, node).value())};
    return;
  }
  terminates_ = graph.closed() && graph.scope.kind != Scope::Kind::OneParticipant;
}

void Growth::accept(const Accepted<Lasso>& accepted) {
  const Lasso& lasso = *accepted;
  if (!endless_) endless_ = lasso;
  const Lts& lts = semantics_->lts();
  const State before = lts.replay(lts.initial(), lasso.trace).value();
  const State after = lts.replay(before, lasso.cycle).value();
  for (const Channel channel : lts.occupied(after.queue)) {
    const auto lengthIn = [&](const State& state) {
      return lts.contents().longest(lts.content(state.queue, channel));
    };
    Bound& bound = bounds_[index(channel)];
    if (lengthIn(after) > lengthIn(before) && !bound.unbounded) bound.unbounded = lasso;
  }
}

}  // namespace racetrack
