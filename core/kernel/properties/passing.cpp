#include "kernel/properties/passing.hpp"

#include <algorithm>
#include <set>

#include "kernel/properties/lasting.hpp"

namespace racetrack {
namespace {

// False if no cycle of the graph passes the sender over.
bool findCyclePassing(const StateGraph& graph, std::span<const std::uint32_t> on, Race& race,
                      Participant sender) {
  const Unfolding& states = graph.states;
  const auto readsSender = [&](std::uint32_t edge) {
    const Communication step = states.step(edge);
    return step.player == race.participant && step.reads() && step.peer == sender;
  };
  const EdgeFilter others = [&](std::uint32_t, std::uint32_t edge) { return !readsSender(edge); };
  const std::vector<bool> lasts = lastingEdges(graph, others);
  for (const std::uint32_t node : on) {
    const std::vector<std::uint32_t> edges = readsAt(graph, node, race.participant);
    const auto live = std::find_if(edges.begin(), edges.end(), readsSender);
    const auto round =
        std::find_if(edges.begin(), edges.end(), [&](std::uint32_t edge) { return lasts[edge]; });
    if (live == edges.end() || round == edges.end()) continue;
    if (!graph.real()) return true;
    Path cycle = shortestPath(
                     states.graph, states.graph.target(*round),
                     [node](std::uint32_t other) { return other == node; }, others)
                     .value();
    cycle.insert(cycle.begin(), *round);
    notePassingOver(race, states.step(*live), {states.traceTo(node), states.along(cycle)});
    return true;
  }
  return false;
}

}  // namespace

std::vector<std::uint32_t> readsAt(const StateGraph& graph, std::uint32_t node, Participant player) {
  std::vector<std::uint32_t> edges;
  for (const std::uint32_t edge : graph.states.graph.edges(node)) {
    if (graph.states.step(edge).player == player && graph.states.step(edge).reads()) edges.push_back(edge);
  }
  return edges;
}

void notePassingOver(Race& race, const Communication& live, const Lasso& lasso) {
  if (!race.harmful())
    race.sides = {{lasso.trace, lasso.cycle.front(), {}, lasso.cycle}, {lasso.trace, live}};
  race.passesOver.insert(live.peer);
}

void lookForPassingOver(const StateGraph& graph, std::span<const std::uint32_t> on, Race& race) {
  for (const Participant sender : std::set(race.mayPassOver)) {
    if (race.passesOver.count(sender) > 0 || findCyclePassing(graph, on, race, sender)) continue;
    if (graph.closed() && graph.scope.kind != Scope::Kind::Derivation &&
        graph.scope.showsAllOf(race.participant))
      race.mayPassOver.erase(sender);
  }
}

}  // namespace racetrack
