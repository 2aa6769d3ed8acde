#pragma once

#include "semantics/lts.hpp"
#include "terms/formula.hpp"

namespace racetrack {

// Over sets of queues: for none of them, perhaps for some, or for all. Over single queues there is no
// `Maybe`.
enum class Truth : std::uint8_t { No, Maybe, Yes };

// Tells whether a formula holds, in one state after another.
class TruthOf {
 public:
  TruthOf(const Lts& lts, const Formula& formula);

  Truth operator()(const State& state);

 private:
  [[nodiscard]] Truth ofPart(const Formula::Part& part, const State& state) const;
  [[nodiscard]] Truth ofLengths(const Formula::Part& part, const State& state) const;

  const Lts* lts_;
  const Formula* formula_;
  bool seesQueue_;
  Memo<1> byNetwork_;  // Unless it sees the queue.
  std::vector<Truth> parts_;
};

}  // namespace racetrack
