#pragma once

#include <span>

#include "export/coq/certificate.hpp"
#include "semantics/semantics.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

// Turns unfoldings into the families of one Coq certificate, which share its labels and its automaton.
class Transcription {
 public:
  explicit Transcription(Semantics& semantics) : semantics_(&semantics), languages_(semantics.budget()) {}

  [[nodiscard]] Semantics& semantics() const { return *semantics_; }

  // The arcs and languages alone. Each node but the first must have an edge from an earlier one.
  coq::Family familyOf(const Unfolding& closed);
  // The proof counts on its sender's never sending this.
  void relyOnAbsence(const Message& message) { labels_.insert(message.label); }
  // The proof counts on nobody else's being able to give one of the movers a new live branch.
  void relyOnPersistence(const Lts& lts, const State& state, std::span<const Participant> movers);

  coq::Certificate finish(decltype(coq::Certificate::proof) proof);

 private:
  std::vector<coq::Node::Language> changes(const Lts& lts, Queue before, Queue after,
                                           std::optional<Channel> used);

  Semantics* semantics_;
  std::set<Label> labels_;
  InternTable<1> languages_;
};

}  // namespace racetrack
