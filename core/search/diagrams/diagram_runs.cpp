#include "search/diagrams/diagram_runs.hpp"

#include <algorithm>

#include "semantics/unfolding.hpp"

namespace racetrack {
namespace {

Communication stepBetween(const Lts& lts, const State& from, const State& to) {
  std::vector<Successor> successors;
  allMoves(lts, {0, from}, successors);
  for (const auto& [step, next] : successors) {
    if (next.state == to) return step;
  }
  throw std::logic_error("a diagram has a step that the session lacks");
}

}  // namespace

DiagramRuns::DiagramRuns(StateDiagram& diagram)
    : sets_(&diagram.sets()),
      lts_(&sets_->layout().lts()),
      start_(diagram.subject().start),
      layers_{{sets_->only(start_), 0}},
      stepped_(lts_->budget()) {}

// The set, with all that one step of the player makes of it.
Diagram DiagramRuns::withStepOf(std::uint32_t player, Diagram set, std::uint32_t level) {
  if (const std::uint32_t known = stepped_.get({player, index(set)}); known != kNone) return Diagram{known};
  sets_->keepToAllowance();
  std::vector<Diagrams::Edge> edges = sets_->diagrams().edges(set);
  for (std::size_t i = edges.size(); i-- > 0;) {
    const auto [value, rest] = edges[i];
    if (level < player) {
      edges[i].rest = withStepOf(player, rest, level + 1);
      continue;
    }
    for (const StateSets::Transition& transition : sets_->transitions(level, ProcessId{value}))
      edges.push_back({index(transition.next), sets_->after(rest, level + 1, transition.effects)});
  }
  return Diagram{stepped_.put({player, index(set)}, index(sets_->diagrams().make(std::move(edges))))};
}

bool DiagramRuns::addLayer() {
  const StateLayout& layout = sets_->layout();
  const Layer last = layers_.back();
  for (std::uint32_t passed = 0; passed < layout.size(); ++passed) {
    const std::uint32_t player = (last.player + passed) % layout.size();
    const Diagram more = layout.holdsProcess(player) ? withStepOf(player, last.reached, 0) : last.reached;
    if (more == last.reached) continue;
    layers_.push_back({more, player});
    return true;
  }
  return false;
}

// The state is new in this layer.
State DiagramRuns::stateBefore(const State& state, std::size_t layer) {
  const StateLayout& layout = sets_->layout();
  Diagrams& diagrams = sets_->diagrams();
  const std::uint32_t player = layers_[layer].player;
  Diagram among = layers_[layer - 1].reached;
  Diagram target = sets_->only(state);
  for (std::uint32_t level = 0; level < player; ++level) {
    among = restOf(diagrams.edges(among), layout.valueAt(state, level));
    target = diagrams.edges(target).front().rest;
  }
  const auto [process, below] = diagrams.edges(target).front();
  std::vector<Diagrams::Edge> sources;
  for (const auto& [value, rest] : diagrams.edges(among)) {
    for (const StateSets::Transition& transition : sets_->transitions(player, ProcessId{value})) {
      if (index(transition.next) == process)
        sources.push_back({value, sets_->before(below, rest, player + 1, transition.effects)});
    }
  }
  Diagram before = diagrams.make(std::move(sources));
  for (std::uint32_t level = player; level-- > 0;)
    before = diagrams.make({{layout.valueAt(state, level), before}});
  return sets_->memberOf(before);
}

Trace DiagramRuns::shortened(Trace run, Diagram set) const {
  std::vector<State> states{start_};
  for (const Communication& step : run) states.push_back(lts_->take(states.back(), step).value());
  for (std::size_t at = run.size(); at-- > 0;) {
    const std::optional<State> end = lts_->replay(states[at], std::span(run).subspan(at + 1));
    if (end && sets_->contains(set, *end)) run.erase(run.begin() + static_cast<std::ptrdiff_t>(at));
  }
  return run;
}

std::optional<Trace> DiagramRuns::runInto(Diagram set) {
  const auto within = [&](const Layer& layer) { return sets_->diagrams().intersect(layer.reached, set); };
  while (within(layers_.back()) == Diagram{}) {
    if (!addLayer()) return std::nullopt;
  }
  auto layer = std::partition_point(layers_.begin(), layers_.end(),
                                    [&](const Layer& own) { return within(own) == Diagram{}; });
  Trace run;
  for (State state = sets_->memberOf(within(*layer)); state != start_;) {
    layer = std::partition_point(layers_.begin(), layer,
                                 [&](const Layer& own) { return !sets_->contains(own.reached, state); });
    const State before = stateBefore(state, static_cast<std::size_t>(layer - layers_.begin()));
    run.push_back(stepBetween(*lts_, before, state));
    state = before;
  }
  return shortened({run.rbegin(), run.rend()}, set);
}

}  // namespace racetrack
