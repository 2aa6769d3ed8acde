#include "kernel/properties/race_harms.hpp"

#include <algorithm>
#include <set>

namespace racetrack {
namespace {

// The reads of the participant at a node.
std::vector<std::uint32_t> edgesOf(const StateGraph& graph, std::uint32_t node, Participant player) {
  std::vector<std::uint32_t> edges;
  for (const std::uint32_t edge : graph.states.graph.edges(node)) {
    if (graph.states.step(edge).player == player && graph.states.step(edge).reads()) edges.push_back(edge);
  }
  return edges;
}

// False if no cycle of the graph passes the sender over.
bool findCyclePassing(const StateGraph& graph, std::span<const std::uint32_t> on, Race& race,
                      Participant sender) {
  const Unfolding& states = graph.states;
  const auto readsSender = [&](std::uint32_t edge) {
    const Communication step = states.step(edge);
    return step.player == race.participant && step.reads() && step.peer == sender;
  };
  const EdgeFilter others = [&](std::uint32_t, std::uint32_t edge) { return !readsSender(edge); };
  const Components components(states.graph, others);
  for (const std::uint32_t node : on) {
    const std::vector<std::uint32_t> edges = edgesOf(graph, node, race.participant);
    const auto live = std::find_if(edges.begin(), edges.end(), readsSender);
    const auto round = std::find_if(edges.begin(), edges.end(), [&](std::uint32_t edge) {
      return !readsSender(edge) && components.of(states.graph.target(edge)) == components.of(node);
    });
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

// The nodes that lead to one of `targets` along kept edges.
std::vector<bool> leadingTo(const StateGraph& graph, const Digraph& keptParents,
                            const std::vector<bool>& targets) {
  std::vector<std::uint32_t> roots;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    if (targets[node]) roots.push_back(node);
  }
  std::vector<bool> leads(graph.size());
  for (const std::uint32_t node : reachable(keptParents, roots)) leads[node] = true;
  return leads;
}

}  // namespace

void notePassingOver(Race& race, const Communication& live, const Lasso& lasso) {
  if (!race.harmful())
    race.sides = {{lasso.trace, lasso.cycle.front(), {}, lasso.cycle}, {lasso.trace, live}};
  race.passesOver.insert(live.peer);
}

void lookForPassingOver(const StateGraph& graph, std::span<const std::uint32_t> on, Race& race) {
  for (const Participant sender : std::set(race.mayPassOver)) {
    if (race.passesOver.count(sender) > 0 || findCyclePassing(graph, on, race, sender)) continue;
    if (graph.closed() && graph.hasAllMoves) race.mayPassOver.erase(sender);
  }
}

LockedNodes lockedNodesOf(const StateGraph& graph) {
  LockedNodes all;
  const Digraph parents = graph.states.parents();
  for (const Participant participant : graph.lts.unfinished(graph.at(0))) {
    std::vector<bool> locked = whereNeverMade(graph, parents, moveOf(participant, {}));
    if (std::find(locked.begin(), locked.end(), true) != locked.end())
      all.emplace_back(participant, std::move(locked));
  }
  return all;
}

void lookForLocking(const StateGraph& graph, const LockedNodes& locked, std::span<const std::uint32_t> on,
                    Race& race) {
  const Unfolding& states = graph.states;
  const EdgeFilter beforeNextRead = [&](std::uint32_t node, std::uint32_t edge) {
    return states.step(edge).player != race.participant ||
           graph.lts.process(graph.at(node), race.participant) != race.input;
  };
  const Digraph parents = reversed(states.graph, beforeNextRead);
  // Behind a node that was not expanded, anybody may be locked.
  std::vector<bool> unexplored(graph.size(), true);
  std::fill_n(unexplored.begin(), graph.states.expanded(), false);
  if (!graph.closed()) unexplored = leadingTo(graph, reversed(states.graph), unexplored);
  for (const auto& entry : locked) {
    const std::vector<bool>& isLocked = entry.second;
    const std::vector<bool> can = leadingTo(graph, parents, isLocked);
    for (const std::uint32_t node : on) {
      const std::vector<std::uint32_t> edges = edgesOf(graph, node, race.participant);
      for (const std::uint32_t bad : edges) {
        if (!can[states.graph.target(bad)]) continue;
        const auto good = std::find_if(edges.begin(), edges.end(), [&](std::uint32_t edge) {
          return !can[states.graph.target(edge)] && !unexplored[states.graph.target(edge)];
        });
        if (good == edges.end()) break;
        const Path path = shortestPath(
                              states.graph, states.graph.target(bad),
                              [&](std::uint32_t at) -> bool { return isLocked[at]; }, beforeNextRead)
                              .value();
        const Trace before = states.traceTo(node);
        race.sides = {{before, states.step(bad), states.along(path)}, {before, states.step(*good)}};
        race.locks = entry.first;
        return;
      }
    }
  }
  race.mayLock = !graph.closed();
}

}  // namespace racetrack
