#include "certify/transcription.hpp"

#include <algorithm>

#include "kernel/closed_graph.hpp"

namespace racetrack {

std::vector<coq::Node::Language> Transcription::changes(const Lts& lts, Queue before, Queue after,
                                                        std::optional<Channel> used) {
  std::vector<coq::Node::Language> languages;
  const auto note = [&](Channel channel) {
    const auto [receiver, sender] = lts.setup().ends(channel);
    languages.push_back({sender, receiver, languages_.intern({index(lts.content(after, channel))}).id});
  };
  if (used) note(*used);
  lts.setup().channelArrays().everyDifference(index(before), index(after),
                                              [&](std::uint32_t channel, std::uint32_t, std::uint32_t) {
                                                if (Channel{channel} != used) note(Channel{channel});
                                                return true;
                                              });
  lts.budget().allocate(languages.size() * sizeof(coq::Node::Language));
  return languages;
}

coq::Family Transcription::familyOf(const Unfolding& closed) {
  const Lts& lts = ltsOf(*semantics_, closed);
  lts.budget().allocate(closed.nodes.size() * sizeof(coq::Node) +
                        closed.graph.edgeCount() * sizeof(coq::Node::Arc));
  coq::Family family(closed.nodes.size());
  std::vector<bool> met(family.size());
  met.front() = true;
  if (closed.overSets)
    family.front().languages = changes(lts, Queue{}, closed.nodes.front().state.queue, std::nullopt);
  for (std::uint32_t node = 0; node < family.size(); ++node) {
    lts.budget().keepTime();
    for (const std::uint32_t edge : closed.graph.edges(node)) {
      const std::uint32_t target = closed.graph.target(edge);
      const Communication step = closed.step(edge);
      family[node].arcs.push_back({step, target});
      if (!closed.overSets || met[target]) continue;
      met[target] = true;
      family[target].languages =
          changes(lts, closed.at(node).queue, closed.at(target).queue, lts.setup().channel(step.message()));
    }
  }
  return family;
}

void Transcription::relyOnPersistence(const Lts& lts, const State& state,
                                      std::span<const Participant> movers) {
  const std::set<Participant> followed(movers.begin(), movers.end());
  for (const Participant reader : movers) {
    for (const Message& message : readiness(lts, state, reader).watched) {
      if (!followed.contains(message.sender)) relyOnAbsence(message);
    }
  }
}

coq::Certificate Transcription::finish(decltype(coq::Certificate::proof) proof) {
  coq::Certificate certificate{std::move(proof), std::move(labels_), {}};
  const LanguageStore& store = semantics_->languages().store();
  for (std::uint32_t state = 0; state < languages_.size(); ++state) {
    semantics_->budget().keepTime();
    const Content language{languages_[state][0]};
    coq::AutomatonState& written = certificate.automaton.emplace_back();
    written.accepting = store.shortest(language) == 0;
    for (const auto& [label, rest] : store.edges(language))
      written.transitions.emplace_back(label, languages_.intern({index(rest)}).id);
  }
  return certificate;
}

}  // namespace racetrack
