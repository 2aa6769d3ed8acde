#pragma once

#include "kernel/diagrams/state_diagram.hpp"

namespace racetrack {

// Finds runs into sets of states. The participants take turns, each for as long as it gets anywhere new, and
// each step of a turn adds a layer to the states reached. A run is read backwards from those.
class DiagramRuns {
 public:
  explicit DiagramRuns(StateDiagram& diagram);

  // Nothing if no run gets there. It need not be a shortest one.
  std::optional<Trace> runInto(Diagram set);

 private:
  struct Layer {
    Diagram reached{};
    std::uint32_t player = 0;  // Its level.
  };

  bool addLayer();
  Diagram withStepOf(std::uint32_t player, Diagram set, std::uint32_t level);
  State stateBefore(const State& state, std::size_t layer);
  [[nodiscard]] Trace shortened(Trace run, Diagram set) const;

  StateSets* sets_;
  const Lts* lts_;
  State start_;
  std::vector<Layer> layers_;
  Memo<2> stepped_;
};

}  // namespace racetrack
