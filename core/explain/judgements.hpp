#pragma once

#include <string>

#include "explain/view.hpp"

namespace racetrack {

// A judgement's parts as terms, with at most `most` participants and `most` messages. `cut` tells if any are
// left out.
struct JudgementTerms {
  ProofLine line;
  bool networkCut = false;
  bool queueCut = false;
};
JudgementTerms termsOf(const View& view, Semantics& semantics, const Lts& lts, const Node& judgement,
                       std::uint32_t most);

struct JudgementText {
  std::string type;
  std::string network;
  std::string queue;

  [[nodiscard]] std::string whole() const { return type + " ⊢ " + network + " ∥ " + queue; }
};
// `view` has the setup's processes and the judgement's type graph.
JudgementText textOf(const View& view, Semantics& semantics, const Lts& lts, const Node& judgement);

// The channels that hold messages, by sender and then receiver.
std::vector<Channel> occupiedInOrder(const Lts& lts, Queue queue);

}  // namespace racetrack
