#pragma once

#include <optional>

#include "kernel/flaws.hpp"
#include "kernel/refusal.hpp"
#include "search/subsets.hpp"

namespace racetrack {

// Turns what is wrong with a projection into evidence against every session. It finds nothing where a dead
// branch is to blame.
class FlawFinder {
 public:
  // `lts` is that of the type alone.
  FlawFinder(const Lts& lts, const LiveType& type, const Subsets& subsets)
      : lts_(&lts), type_(&type), subsets_(&subsets) {}

  [[nodiscard]] std::optional<ProvenFlaw> of(const Dilemma& dilemma) const;
  // `projected` is the system in which the refusal was made.
  [[nodiscard]] std::optional<ProvenFlaw> of(const Refusal& refusal, const Lts& projected) const;

 private:
  [[nodiscard]] std::optional<Trace> pathTo(const Trace& own, const Communication& step) const;
  [[nodiscard]] std::optional<ProvenFlaw> race(const Trace& run, const Communication& read,
                                               const Trace& waking) const;
  [[nodiscard]] std::optional<ProvenFlaw> unread(const Trace& run, Participant reader,
                                                 const Lts& projected) const;
  [[nodiscard]] std::optional<ProvenFlaw> stuckAlong(const Trace& path) const;
  [[nodiscard]] std::optional<ProvenFlaw> prove(Flaw flaw) const;

  const Lts* lts_;
  const LiveType* type_;
  const Subsets* subsets_;
};

}  // namespace racetrack
