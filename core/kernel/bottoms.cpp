#include "kernel/bottoms.hpp"

namespace racetrack {

Bottom::Bottom(const Unfolding& unfolding, std::span<const std::uint32_t> nodes)
    : nodes_(nodes), made_(unfolding.graph.budget()) {
  for (const std::uint32_t node : nodes) {
    for (const std::uint32_t edge : unfolding.graph.edges(node)) {
      const Communication step = unfolding.step(edge);
      made_.intern({index(step.player), kNone});
      if (step.reads()) made_.intern({index(step.player), index(step.peer)});
    }
  }
}

bool anyBottom(const Unfolding& unfolding, const std::function<bool(const Bottom&)>& accept) {
  const Components components(unfolding.graph);
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    const auto inside = [&](std::uint32_t node) { return components.of(node) == component; };
    const auto members = components.members(component);
    const bool bottom = std::all_of(members.begin(), members.end(), [&](std::uint32_t node) {
      unfolding.graph.budget().tick();
      const auto successors = unfolding.graph.successors(node);
      return node < unfolding.expanded() && std::all_of(successors.begin(), successors.end(), inside);
    });
    if (bottom && accept({unfolding, members})) return true;
  }
  return false;
}

std::vector<Goal> dueIn(const Lts& lts, const State& state, bool noOrphans) {
  std::vector<Goal> due;
  for (const Participant participant : lts.unfinished(state)) {
    if (lts.busy(state, participant)) due.push_back(moveOf(participant, state));
  }
  if (!noOrphans) return due;
  for (const Channel channel : lts.occupied(state.queue))
    due.push_back(readOf(lts.setup().ends(channel), state));
  return due;
}

std::optional<Stall> findStall(const Lts& lts, const Unfolding& unfolding, bool noOrphans) {
  std::optional<Stall> stall;
  anyBottom(unfolding, [&](const Bottom& bottom) {
    const std::uint32_t node = bottom.nearest();
    for (const Goal& due : dueIn(lts, unfolding.at(node), noOrphans)) {
      if (!stall && !bottom.makes(due)) stall = {node, due};
    }
    return stall.has_value();
  });
  return stall;
}

}  // namespace racetrack
