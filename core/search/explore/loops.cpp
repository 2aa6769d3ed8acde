#include "search/explore/loops.hpp"

#include <algorithm>
#include <numeric>

namespace racetrack {

Loops::Loops(Setup& setup) : endsLap_(setup.processes().size()), floods_(setup.processes().size()) {
  const ProcessGraph& graph = setup.processes();
  const Digraph shape = shapeOf(graph, setup.budget());
  // A canonical graph numbers each process's start before the rest of it.
  std::vector<std::uint32_t> roots(graph.size());
  std::iota(roots.begin(), roots.end(), 0U);
  const std::vector<bool> back = backEdges(shape, roots);
  endsLap_[0] = true;
  for (std::uint32_t edge = 0; edge < back.size(); ++edge) {
    if (back[edge]) endsLap_[shape.target(edge)] = true;
  }

  const auto sends = [&](std::uint32_t node) { return !graph.outputs(ProcessId{node}).empty(); };
  const Components components(shape, [&](std::uint32_t node, std::uint32_t) { return sends(node); });
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    for (const std::uint32_t node : components.members(component)) {
      bool floods = components.cyclic(component);
      for (const std::uint32_t next : shape.successors(node))
        floods = floods || (sends(node) && floods_[next]);
      floods_[node] = floods;
      race_ = race_ || isRace(graph.inputs(ProcessId{node}));
    }
  }
}

std::uint32_t backlogOf(const Lts& lts, const State& state, Participant sender) {
  std::uint32_t most = 0;
  forEachPeer(lts.outputs(state, sender), [&](Participant peer, auto /*branches*/) {
    most = std::max(most, lts.contents().shortest(lts.content(state.queue, sender, peer)));
  });
  return most;
}

}  // namespace racetrack
