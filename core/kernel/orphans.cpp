#include "kernel/orphans.hpp"

#include <array>
#include <set>

#include "base/on_demand.hpp"

namespace racetrack {
namespace {

Channel channelOf(const Lts& lts, const Communication& step) { return lts.model().channel(step.message()); }

// A neglected channel is occupied all round its cycle, so also where a back edge leads.
std::set<Channel> suspects(const Lts& lts, const Unfolding& derivation) {
  const std::vector<bool> back = backEdges(derivation.graph, std::array{0U});
  std::set<Channel> channels;
  for (std::uint32_t edge = 0; edge < back.size(); ++edge) {
    if (!back[edge]) continue;
    const std::vector<Channel> occupied =
        lts.occupied(derivation.nodes[derivation.graph.target(edge)].state.queue);
    channels.insert(occupied.begin(), occupied.end());
  }
  return channels;
}

template <class Visit>
void forEachEdge(const Digraph& graph, Visit&& visit) {
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    graph.budget().tick();
    for (std::uint32_t edge = graph.firstEdge(node); edge < graph.endEdge(node); ++edge) visit(node, edge);
  }
}

// An endless path cannot go on reading a channel that nothing in its component writes.
bool dropDrainingReads(const Lts& lts, const Unfolding& derivation, const Components& components,
                       std::vector<bool>& kept) {
  InternTable<2> written(lts.budget());
  const auto key = [&](std::uint32_t node, std::uint32_t edge) {
    return std::array{components.of(node), index(channelOf(lts, derivation.steps[edge]))};
  };
  forEachEdge(derivation.graph, [&](std::uint32_t node, std::uint32_t edge) {
    kept[edge] = kept[edge] && components.of(node) == components.of(derivation.graph.target(edge));
    if (kept[edge] && derivation.steps[edge].sends()) written.intern(key(node, edge));
  });
  bool dropped = false;
  forEachEdge(derivation.graph, [&](std::uint32_t node, std::uint32_t edge) {
    if (!kept[edge] || written.find(key(node, edge)) != kNone) return;
    kept[edge] = false;
    dropped = true;
  });
  return dropped;
}

std::optional<Neglect> neglectOf(Channel channel, const Lts& lts, const Unfolding& derivation) {
  std::vector<bool> kept(derivation.graph.edgeCount());
  forEachEdge(derivation.graph, [&](std::uint32_t node, std::uint32_t edge) {
    const Communication& step = derivation.steps[edge];
    kept[edge] = lts.content(derivation.nodes[node].state.queue, channel) != Content{} &&
                 (step.sends() || channelOf(lts, step) != channel);
  });
  const EdgeFilter keep = [&](std::uint32_t, std::uint32_t edge) -> bool { return kept[edge]; };
  Components components(derivation.graph, keep);
  while (dropDrainingReads(lts, derivation, components, kept))
    components = Components(derivation.graph, keep);
  for (std::uint32_t node = 0; node < derivation.graph.size(); ++node) {
    if (components.cyclic(components.of(node)))
      return Neglect{node, shortestCycle(derivation.graph, node, keep).value()};
  }
  return std::nullopt;
}

}  // namespace

RACETRACK_ON_DEMAND std::optional<Neglect> findNeglect(const Lts& lts, const Unfolding& derivation) {
  for (const Channel channel : suspects(lts, derivation)) {
    if (auto neglect = neglectOf(channel, lts, derivation)) return neglect;
  }
  return std::nullopt;
}

}  // namespace racetrack
