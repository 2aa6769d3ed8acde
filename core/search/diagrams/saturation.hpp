#pragma once

#include <memory>
#include <optional>

#include "kernel/diagrams/state_diagram.hpp"
#include "search/explore/effort.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

// Finds all reachable states as one decision diagram, in instalments. It suits many participants with short
// queues, in a ring, a line or a star.
class Saturation {
 public:
  Saturation(Semantics& semantics, const State& start);

  // Whether few channels cross each cut between its levels, in a long network. The diagram then grows
  // polynomially where every other method is exponential.
  [[nodiscard]] bool isNarrow() const { return narrow_; }

  // Whether it last stopped at a channel that had got too long, as one without a bound does each time.
  [[nodiscard]] bool isOutgrown() const { return outgrown_; }

  // Goes on where it stopped. It gives the diagram once.
  std::optional<ClosedDiagram> resume(Effort effort);
  // The same, once the kernel has accepted it; null until then.
  std::unique_ptr<StateDiagram> resumeAndShow(Effort effort);

 private:
  Diagram saturate(Diagram set, std::uint32_t level);
  void takeOwnSteps(std::vector<Diagrams::Edge>& edges, std::uint32_t level);
  [[nodiscard]] std::uint32_t length(std::uint32_t value) const;
  ClosedDiagram writtenDown(Diagram set);

  Semantics* semantics_;
  State start_;
  std::vector<Participant> order_;
  bool narrow_ = false;
  bool outgrown_ = false;
  std::uint32_t growth_ = 4;       // By which a channel may get longer, for now.
  std::optional<StateSets> sets_;  // None if there are too many levels, or it is done.
  Memo<1> saturated_;
};

}  // namespace racetrack
