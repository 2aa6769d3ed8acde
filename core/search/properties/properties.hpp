#pragma once

#include "search/properties/growth.hpp"
#include "search/properties/race_detector.hpp"
#include "search/properties/stalls.hpp"
#include "search/properties/written_branches.hpp"

namespace racetrack {

// The detectors. Each keeps what it has learnt, so they can be asked after the budget has run out.
struct Properties {
  Properties(const Session& written, Semantics& semantics)
      : stalls(semantics),
        growth(semantics),
        branches(written, semantics.lts()),
        races(written, semantics.lts()) {}

  [[nodiscard]] bool settled() const {
    return stalls.settled() && growth.settled() && branches.settled() && races.settled();
  }

  Stalls stalls;
  Growth growth;
  UnusedBranches branches;
  RaceDetector races;
};

// Shows the detectors ever more, until that is enough or the budget runs out.
void settle(Semantics& semantics, Properties& properties, const std::function<bool()>& enough);

// Its work on a session with more than a few states.
void settleInRounds(Semantics& semantics, Properties& properties, const std::function<bool()>& enough);

}  // namespace racetrack
