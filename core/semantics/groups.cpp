#include "semantics/groups.hpp"

namespace racetrack {

Digraph linksOf(const Model& model) {
  std::vector<std::vector<std::uint32_t>> peers(model.participantCount());
  for (std::uint32_t channel = 0; channel < model.channelCount(); ++channel) {
    const auto [receiver, sender] = model.ends(Channel{channel});
    peers[index(receiver)].push_back(index(sender));
    peers[index(sender)].push_back(index(receiver));
  }
  Digraph links(model.budget());
  for (const std::vector<std::uint32_t>& own : peers) {
    const std::uint32_t node = links.addNode();
    links.open(node);
    for (const std::uint32_t peer : own) links.addEdge(node, peer);
  }
  return links;
}

std::vector<State> independentGroups(const Lts& lts) {
  const Model& model = lts.model();
  const Components components(linksOf(model));
  const State whole = lts.initial();
  if (components.count() == 1) return {whole};

  std::vector<State> groups(components.count());
  for (const Participant participant : lts.unfinished(whole)) {
    State& group = groups[components.of(index(participant))];
    group = lts.withProcess(group, participant, lts.process(whole, participant));
  }
  for (const Channel channel : lts.occupied(whole.queue)) {
    State& group = groups[components.of(index(model.ends(channel).receiver))];
    group.queue = lts.withContent(group.queue, channel, lts.content(whole.queue, channel));
  }
  std::erase_if(groups, [](const State& group) { return group == State{}; });
  return groups;
}

}  // namespace racetrack
