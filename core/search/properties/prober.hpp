#pragma once

#include <functional>
#include <vector>

#include "kernel/properties/properties.hpp"
#include "search/explore/effort.hpp"

namespace racetrack {

// Looks for evidence in graphs that go on, and shows it to the properties.
class Prober {
 public:
  Prober(Semantics& semantics, Properties& properties, std::function<bool()> enough)
      : semantics_(&semantics),
        lts_(&semantics.lts()),
        properties_(&properties),
        enough_(std::move(enough)) {}

  [[nodiscard]] bool enough() const { return enough_(); }

  template <class Evidence>
  void show(Evidence evidence) {
    properties_->accept(sure(Accepted<Evidence>::accept(*semantics_, lts_->initial(), std::move(evidence)),
                             "the evidence for a property"));
  }
  void showSets(const Unfolding& closed, Effort effort, Scope scope = {}, const Excluder& excluder = {});

  // Sets of queues may show that a move is never made.
  void probeForStalls(const StateSpace& space, Effort effort);
  // A cycle that lengthens the queue is no cycle of the graph, but a path back to the same network.
  void lookForLassos(const Unfolding& graph, Effort effort);
  // For what lies too deep to be met breadth first.
  void playRandomRuns(Effort effort);

  // For `Precision::exactUpTo`. Once some channel is known to grow, the others are likely to hold no more
  // than was seen. Until then it is empty.
  [[nodiscard]] std::vector<std::uint32_t> likelyLengths() const;

 private:
  void offer(const State& state, const std::function<Trace()>& trace, std::span<const Communication> cycle);

  Semantics* semantics_;
  const Lts* lts_;
  Properties* properties_;
  std::function<bool()> enough_;
};

}  // namespace racetrack
