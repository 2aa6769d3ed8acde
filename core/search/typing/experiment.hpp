#pragma once

#include <optional>

#include "kernel/typing/obstacle.hpp"
#include "kernel/typing/premises.hpp"
#include "semantics/type_lts.hpp"

// What goes wrong when the rules are changed. Nothing here makes a typing.
namespace racetrack {

struct Change {
  std::optional<Premise> dropped;
  InsideIn insideIn = InsideIn::Repaired;
};

// After the trace, only one of session and type can do the step.
struct Disagreement {
  Trace trace;
  Communication step;
  bool bySession = false;
};

struct Experiment {
  bool acceptedBefore = false;
  bool accepted = false;
  // At most one of the two.
  std::optional<Obstacle> misbehaviour;
  std::optional<Disagreement> disagreement;
};

// On the session's own type.
Experiment experiment(Semantics& semantics, Switches switches, const Change& change);

}  // namespace racetrack
