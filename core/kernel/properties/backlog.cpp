#include "kernel/properties/backlog.hpp"

#include <algorithm>

namespace racetrack {
namespace {

// A judgement, and what depends on the read that is put off.
struct Dependents {
  std::uint32_t judgement;
  SetId participants;
  // For each channel that holds a dependent message, one more than the number of messages before the first.
  SharedArrays::Array messages;

  [[nodiscard]] InternTable<3>::Key key() const { return {judgement, index(participants), messages}; }
};

Dependents after(const StateGraph& derivation, Dependents at, std::uint32_t edge) {
  Setup& setup = derivation.lts.setup();
  const Communication step = derivation.states.step(edge);
  const Channel channel = setup.channel(step.message());
  const std::uint32_t place = setup.channelArrays().get(at.messages, index(channel));
  if (step.sends() && place == 0 && setup.participantSets().contains(at.participants, step.player)) {
    const std::uint32_t held = derivation.lts.contents().shortest(
        derivation.lts.content(derivation.at(at.judgement).queue, channel));
    at.messages = setup.channelArrays().set(at.messages, index(channel), held + 1);
  } else if (!step.sends() && place == 1) {
    at.participants = setup.participantSets().with(at.participants, step.player);
  } else if (!step.sends() && place > 1) {
    at.messages = setup.channelArrays().set(at.messages, index(channel), place - 1);
  }
  at.judgement = derivation.states.graph.target(edge);
  return at;
}

// For each node, the most edges that count on a path from it. Nothing if one lies on a cycle.
std::optional<std::vector<std::uint32_t>> heaviestPaths(const Digraph& graph,
                                                        const std::vector<bool>& counts) {
  const Components components(graph);
  std::vector<std::uint32_t> weights(graph.size());
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    std::uint32_t most = 0;
    for (const std::uint32_t node : components.members(component)) {
      for (const std::uint32_t edge : graph.edges(node)) {
        if (counts[edge] && components.of(graph.target(edge)) == component) return std::nullopt;
        most = std::max(most, weights[graph.target(edge)] + (counts[edge] ? 1 : 0));
      }
    }
    for (const std::uint32_t node : components.members(component)) weights[node] = most;
  }
  return weights;
}

}  // namespace

std::optional<std::uint32_t> mostBehindARead(const StateGraph& derivation, Channel channel,
                                             std::span<const std::pair<std::uint32_t, std::uint32_t>> reads,
                                             const Allowance& allowance) {
  const Lts& lts = derivation.lts;
  const Digraph& shape = derivation.states.graph;
  const ChannelEnds ends = lts.setup().ends(channel);
  const auto putOff = [&](std::uint32_t edge) {
    return Dependents{shape.target(edge), lts.setup().participantSets().with({}, ends.receiver), 0}.key();
  };
  InternTable<3> seen(lts.budget());
  for (const auto& read : reads) seen.intern(putOff(read.second));

  Digraph paths(lts.budget());
  std::vector<bool> sendsOnIt;
  while (paths.size() < seen.size()) {
    lts.budget().tick();
    if (allowance.spent()) return std::nullopt;
    const std::uint32_t node = paths.addNode();
    paths.open(node);
    const Dependents at{seen[node][0], SetId{seen[node][1]}, seen[node][2]};
    if (lts.setup().participantSets().contains(at.participants, ends.sender)) continue;
    for (const std::uint32_t edge : shape.edges(at.judgement)) {
      const Communication step = derivation.states.step(edge);
      paths.addEdge(node, seen.intern(after(derivation, at, edge).key()).id);
      sendsOnIt.push_back(step.sends() && step.player == ends.sender && step.peer == ends.receiver);
    }
  }
  const auto further = heaviestPaths(paths, sendsOnIt);
  if (!further) return std::nullopt;
  std::uint32_t most = 0;
  for (const auto& [judgement, edge] : reads)
    most = std::max(most, lts.contents().shortest(lts.content(derivation.at(judgement).queue, channel)) +
                              (*further)[seen.find(putOff(edge))]);
  return most;
}

}  // namespace racetrack
