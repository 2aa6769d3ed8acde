#include "semantics/groups.hpp"

namespace racetrack {

Digraph linksOf(const Setup& setup) {
  std::vector<std::vector<std::uint32_t>> peers(setup.participantCount());
  for (std::uint32_t channel = 0; channel < setup.channelCount(); ++channel) {
    const auto [receiver, sender] = setup.ends(Channel{channel});
    peers[index(receiver)].push_back(index(sender));
    peers[index(sender)].push_back(index(receiver));
  }
  Digraph links(setup.budget());
  for (const std::vector<std::uint32_t>& own : peers) {
    const std::uint32_t node = links.addNode();
    links.open(node);
    for (const std::uint32_t peer : own) links.addEdge(node, peer);
  }
  return links;
}

std::vector<State> independentGroups(const Lts& lts) {
  const Setup& setup = lts.setup();
  const Components components(linksOf(setup));
  const State whole = lts.initial();
  if (components.count() == 1) return {whole};

  std::vector<State> groups(components.count());
  for (const Participant participant : lts.unfinished(whole)) {
    State& group = groups[components.of(index(participant))];
    group = lts.withProcess(group, participant, lts.process(whole, participant));
  }
  for (const Channel channel : lts.occupied(whole.queue)) {
    State& group = groups[components.of(index(setup.ends(channel).receiver))];
    group.queue = lts.withContent(group.queue, channel, lts.content(whole.queue, channel));
  }
  std::erase_if(groups, [](const State& group) { return group == State{}; });
  return groups;
}

}  // namespace racetrack
