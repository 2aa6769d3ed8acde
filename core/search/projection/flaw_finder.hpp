#pragma once

#include <optional>

#include "kernel/projection/flaw.hpp"
#include "kernel/typing/refusal.hpp"
#include "search/projection/subsets.hpp"

namespace racetrack {

// Turns what is wrong with a projection into evidence against every session. It finds nothing where a dead
// branch is to blame.
class FlawFinder {
 public:
  // `protocol` is the type alone.
  FlawFinder(Semantics& protocol, const LiveType& type, const Subsets& subsets)
      : protocol_(&protocol), lts_(&protocol.lts()), type_(&type), subsets_(&subsets) {}

  [[nodiscard]] std::optional<Accepted<Flaw>> of(const Dilemma& dilemma) const;
  // `projected` is the system in which the refusal was made.
  [[nodiscard]] std::optional<Accepted<Flaw>> of(const Refusal& refusal, const Lts& projected) const;

 private:
  [[nodiscard]] std::optional<Trace> pathTo(const Trace& own, const Communication& step) const;
  [[nodiscard]] std::optional<Accepted<Flaw>> race(const Trace& run, const Communication& read,
                                                   const Trace& waking) const;
  [[nodiscard]] std::optional<Accepted<Flaw>> unread(const Trace& run, Participant reader,
                                                     const Lts& projected) const;
  [[nodiscard]] std::optional<Accepted<Flaw>> stuckAlong(const Trace& path) const;
  [[nodiscard]] std::optional<Accepted<Flaw>> prove(Flaw flaw) const;

  Semantics* protocol_;
  const Lts* lts_;
  const LiveType* type_;
  const Subsets* subsets_;
};

}  // namespace racetrack
