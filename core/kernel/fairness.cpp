#include "kernel/fairness.hpp"

#include <algorithm>
#include <set>

#include "kernel/game.hpp"

namespace racetrack {
namespace {

// Nothing unless no edge leaves the component.
std::optional<Goal> neverMadeIn(const Lts& lts, const Unfolding& derivation, const Components& components,
                                std::uint32_t component, Switches switches) {
  const Digraph& graph = derivation.graph;
  std::set<std::pair<Participant, std::optional<Participant>>> made;
  for (const std::uint32_t node : components.members(component)) {
    for (std::uint32_t edge = graph.firstEdge(node); edge < graph.endEdge(node); ++edge) {
      lts.budget().keepTime();
      if (components.of(graph.target(edge)) != component) return std::nullopt;
      const Communication& step = derivation.steps[edge];
      made.emplace(step.player, std::nullopt);
      if (!step.sends()) made.emplace(step.player, step.peer);
    }
  }
  const auto members = components.members(component);
  for (const Goal& due :
       dueIn(lts, derivation.nodes[*std::min_element(members.begin(), members.end())].state, switches)) {
    if (made.count({due.mover.value(), due.readingFrom}) == 0) return due;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Goal> dueIn(const Lts& lts, const State& state, Switches switches) {
  std::vector<Goal> due;
  for (const Participant participant : lts.unfinished(state)) {
    if (lts.busy(state, participant)) due.push_back(moveOf(participant, state));
  }
  if (!switches.noOrphans) return due;
  for (const Channel channel : lts.occupied(state.queue))
    due.push_back(readOf(lts.model().ends(channel), state));
  return due;
}

// A move stays due until it is made, so one that cannot be reached is due in all of some bottom component.
std::optional<Unfairness> findUnfairness(const Lts& lts, const Unfolding& derivation, Switches switches) {
  const Components components(derivation.graph);
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    std::optional<Goal> due = neverMadeIn(lts, derivation, components, component, switches);
    const auto members = components.members(component);
    if (due) return Unfairness{*std::min_element(members.begin(), members.end()), std::move(*due)};
  }
  return std::nullopt;
}

bool isFair(const Lts& lts, const Unfolding& derivation, Switches switches, const Allowance& allowance) {
  if (!derivation.overSets) return !findUnfairness(lts, derivation, switches);
  const Game game(lts, derivation);
  for (const Participant participant : lts.unfinished(derivation.nodes.front().state)) {
    if (!game.alwaysMoves(participant, allowance)) return false;
  }
  return !switches.noOrphans || game.alwaysReads(allowance);
}

}  // namespace racetrack
