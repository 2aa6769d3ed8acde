#include "certify/silence.hpp"

#include <algorithm>
#include <stdexcept>

#include "kernel/typing/waking.hpp"
#include "search/explore/reach.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// A node's tag is the set of those who have written to the reader, so its channels need not be kept.
class SilenceSearch {
 public:
  SilenceSearch(Participant reader, std::vector<Message> awaited)
      : reader_(reader), awaited_(std::move(awaited)) {}

  [[nodiscard]] std::vector<Participant> movers(const Lts& lts, const Node& node) const {
    std::vector<Participant> senders;
    for (const Message& message : awaited_) {
      if (!hasSpoken(lts, node, message.sender) && mayYetSend(lts, node.state, message))
        senders.push_back(message.sender);
    }
    return dependencies(lts, node.state, senders);
  }

  Unfolding run(Semantics& semantics, const Lts& from, const State& start) const {
    const Expand rule = [this](const Lts& lts, const Node& node, auto& successors) {
      return expand(lts, node, successors);
    };
    return untilSettled(Effort::forSize(semantics.setup().participantCount()), [&](Effort effort) {
      return findClosed(semantics, from, {0, start}, rule, effort);
    });
  }

 private:
  static bool hasSpoken(const Lts& lts, const Node& node, Participant sender) {
    return lts.setup().participantSets().contains(SetId{node.tag}, sender);
  }

  bool expand(const Lts& lts, const Node& node, std::vector<Successor>& successors) const {
    for (const Participant player : movers(lts, node)) {
      for (const Move& move : lts.moves(node.state, player)) {
        SetId spoken{node.tag};
        if (move.step.sends() && move.step.peer == reader_ && !hasSpoken(lts, node, player)) {
          if (std::binary_search(awaited_.begin(), awaited_.end(), move.step.message())) return false;
          const auto isOwn = [player](const Message& message) { return message.sender == player; };
          if (std::any_of(awaited_.begin(), awaited_.end(), isOwn))
            spoken = lts.setup().participantSets().with(spoken, player);
        }
        successors.push_back({move.step, {index(spoken), afterForgetting(lts, node.state, move)}});
      }
    }
    return true;
  }

  Participant reader_;
  std::vector<Message> awaited_;  // Sorted.
};

}  // namespace

coq::Family proveSilence(Transcription& transcription, const Lts& lts, const State& state, Participant reader,
                         std::vector<Message> awaited) {
  awaited = threats(Races::Stable, lts, state.queue, std::move(awaited));
  for (const Message& message : awaited) transcription.relyOnAbsence(message);
  const SilenceSearch search(reader, std::move(awaited));
  const Unfolding closed =
      search.run(transcription.semantics(), lts, lts.withProcess(state, reader, ProcessId{}));
  const Lts& own = ltsOf(transcription.semantics(), closed);
  coq::Family family = transcription.familyOf(closed);
  for (std::uint32_t number = 0; number < family.size(); ++number) {
    const Node& node = closed.nodes[number];
    family[number].movers = search.movers(own, node);
    family[number].spoken = lts.setup().participantSets().members(SetId{node.tag});
    transcription.relyOnPersistence(own, node.state, family[number].movers);
  }
  return family;
}

}  // namespace racetrack
