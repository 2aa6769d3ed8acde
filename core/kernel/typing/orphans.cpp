#include "kernel/typing/orphans.hpp"

#include <array>
#include <set>

namespace racetrack {
namespace {

Channel channelOf(const Lts& lts, const Communication& step) { return lts.setup().channel(step.message()); }

// Such a channel is occupied all round its cycle, so also where a back edge leads.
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

// An endless path cannot go on reading a channel that nothing in its component writes.
bool dropDrainingReads(const Lts& lts, const Unfolding& derivation, const Components& components,
                       std::vector<bool>& kept) {
  InternTable<2> written(lts.budget());
  const auto key = [&](std::uint32_t node, const Communication& step) {
    return std::array{components.of(node), index(channelOf(lts, step))};
  };
  derivation.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t edge) {
    kept[edge] = kept[edge] && components.of(node) == components.of(derivation.graph.target(edge));
    if (kept[edge] && step.sends()) written.intern(key(node, step));
  });
  bool dropped = false;
  derivation.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t edge) {
    if (!kept[edge] || written.find(key(node, step)) != kNone) return;
    kept[edge] = false;
    dropped = true;
  });
  return dropped;
}

std::optional<Lasso> cycleThatNeverReads(Channel channel, const Lts& lts, const Unfolding& derivation) {
  std::vector<bool> kept(derivation.graph.edgeCount());
  derivation.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t edge) {
    kept[edge] = lts.content(derivation.at(node).queue, channel) != Content{} &&
                 (step.sends() || channelOf(lts, step) != channel);
  });
  const EdgeFilter keep = [&](std::uint32_t, std::uint32_t edge) -> bool { return kept[edge]; };
  Components components(derivation.graph, keep);
  while (dropDrainingReads(lts, derivation, components, kept))
    components = Components(derivation.graph, keep);
  for (std::uint32_t node = 0; node < derivation.graph.size(); ++node) {
    if (components.cyclic(components.of(node)))
      return Lasso{derivation.traceTo(node),
                   derivation.along(shortestCycle(derivation.graph, node, keep).value())};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Lasso> findUnreadCycle(const Lts& lts, const Unfolding& derivation) {
  for (const Channel channel : suspects(lts, derivation)) {
    if (auto cycle = cycleThatNeverReads(channel, lts, derivation)) return cycle;
  }
  return std::nullopt;
}

}  // namespace racetrack
