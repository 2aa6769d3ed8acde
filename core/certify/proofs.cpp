#include "certify/proofs.hpp"

#include "certify/silence.hpp"

namespace racetrack {

coq::Certificate certificateOf(Semantics& semantics, const Typing& typing, bool stated) {
  Transcription transcription(semantics);
  const Unfolding& judgements = typing.derivation();
  const Lts& lts = ltsOf(semantics, judgements);
  Rules rules(semantics.setup(), typing.graph(), typing.type(), typing.switches());
  coq::Derivation derivation{.stable = typing.switches().races == Races::Stable,
                             .fair = typing.switches().fair,
                             .stated = stated,
                             .judgements = transcription.familyOf(judgements),
                             .silences = {}};
  for (std::uint32_t number = 0; number < judgements.nodes.size(); ++number) {
    const Node& judgement = judgements.nodes[number];
    const TypeId type{judgement.tag};
    derivation.judgements[number].type = type;
    if (typing.graph().direction(type) != Action::Receive) continue;
    const std::vector<Message> watched = rules.apply(lts, judgement).watched;
    for (const Message& message : watched) transcription.relyOnAbsence(message);
    if (!derivation.stable || watched.empty()) continue;
    coq::Family silence =
        proveSilence(transcription, lts, judgement.state, typing.graph().player(type), watched);
    if (!silence.front().movers.empty()) derivation.silences.emplace(number, std::move(silence));
  }
  return transcription.finish(std::move(derivation));
}

coq::Certificate certificateOf(Semantics& semantics, const Lock& lock) {
  Transcription transcription(semantics);
  const Lts& lts = semantics.lts();
  const State state = lts.replay(lts.initial(), lock.trace).value();
  coq::Family silence = proveSilence(transcription, lts, state, lock.participant,
                                     readiness(lts, state, lock.participant).watched);
  return transcription.finish(coq::Lock{lock.trace, lock.participant, std::move(silence)});
}

}  // namespace racetrack
