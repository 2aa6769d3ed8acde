#include "search/explore/certificates.hpp"

#include <array>

namespace racetrack {

ClosedGraph closedGraphOf(Semantics& semantics, const Unfolding& closed) {
  ClosedGraph graph;
  graph.overSets = closed.overSets;
  Setup& setup = semantics.setup();
  InternTable<1> languages(setup.budget());
  std::vector<std::uint32_t> memberOf(closed.size(), kNone);
  std::uint32_t members = 0;
  const auto meet = [&](std::uint32_t node, Queue before) {
    const auto note = [&](std::uint32_t channel, std::uint32_t content, std::uint32_t) {
      const auto [receiver, sender] = setup.ends(Channel{channel});
      graph.sets.push_back({members, sender, receiver, languages.intern({content}).id});
      return true;
    };
    if (closed.overSets)
      setup.channelArrays().everyDifference(index(closed.at(node).queue), index(before), note);
    memberOf[node] = members++;
  };
  meet(0, Queue{});
  for (const std::uint32_t node : reachable(closed.graph, std::array{0U})) {
    for (const std::uint32_t target : closed.graph.successors(node)) {
      if (memberOf[target] == kNone) meet(target, closed.at(node).queue);
      graph.successors.push_back(memberOf[target]);
    }
  }
  const LanguageStore& store = semantics.languages().store();
  for (std::uint32_t state = 0; state < languages.size(); ++state) {
    setup.budget().keepTime();
    const Content language{languages[state][0]};
    graph.languages.states.push_back({store.shortest(language) == 0, size32(store.edges(language))});
    for (const auto& [label, rest] : store.edges(language))
      graph.languages.edges.push_back({label, languages.intern({index(rest)}).id});
  }
  return graph;
}

ReducedGraph reducedGraphOf(Semantics& semantics, const Unfolding& closed) {
  ReducedGraph reduced{.states = closedGraphOf(semantics, closed), .keepsAll = true};
  for (const std::uint32_t node : reachable(closed.graph, std::array{0U})) {
    reduced.addMember();
    for (const std::uint32_t edge : closed.graph.edges(node)) reduced.addStepOf(closed.step(edge).player);
  }
  return reduced;
}

}  // namespace racetrack
