#include "search/families.hpp"

namespace racetrack {

Family familyOf(Semantics& semantics, const Unfolding& closed) {
  Family family;
  family.overSets = closed.overSets;
  Model& model = semantics.model();
  InternTable<1> languages(model.budget());
  std::uint32_t members = 0;
  const auto meet = [&](Queue before) {
    const auto note = [&](std::uint32_t channel, std::uint32_t content, std::uint32_t) {
      const auto [receiver, sender] = model.ends(Channel{channel});
      family.sets.push_back({members, sender, receiver, languages.intern({content}).id});
      return true;
    };
    if (closed.overSets)
      model.channelArrays().everyDifference(index(closed.nodes[members].state.queue), index(before), note);
    ++members;
  };
  meet(Queue{});
  for (std::uint32_t node = 0; node < closed.nodes.size(); ++node) {
    model.budget().keepTime();
    for (const std::uint32_t target : closed.graph.successors(node)) {
      if (target == members) meet(closed.nodes[node].state.queue);
      family.successors.push_back(target);
    }
  }
  const LanguageStore& store = semantics.languages().store();
  for (std::uint32_t state = 0; state < languages.size(); ++state) {
    model.budget().keepTime();
    const Content language{languages[state][0]};
    family.languages.states.push_back({store.shortest(language) == 0, size32(store.edges(language))});
    for (const auto& [label, rest] : store.edges(language))
      family.languages.edges.push_back({label, languages.intern({index(rest)}).id});
  }
  return family;
}

Schedule scheduleOf(Semantics& semantics, const Unfolding& closed) {
  Schedule schedule{.states = familyOf(semantics, closed), .keepsAll = true};
  for (std::uint32_t node = 0; node < closed.nodes.size(); ++node) {
    schedule.addMember();
    for (std::uint32_t edge = closed.graph.firstEdge(node); edge < closed.graph.endEdge(node); ++edge)
      schedule.addStepOf(closed.steps[edge].player);
  }
  return schedule;
}

}  // namespace racetrack
