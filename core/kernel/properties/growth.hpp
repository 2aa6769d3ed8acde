#pragma once

#include <optional>
#include <vector>

#include "kernel/properties/state_graph.hpp"

namespace racetrack {

// Whether every run ends, and how much each channel can hold.
class Growth {
 public:
  struct Bound {
    std::uint32_t atLeast = 0;
    std::uint32_t atMost = kNone;
    std::optional<Lasso> unbounded{};
    [[nodiscard]] bool settled() const { return unbounded || atLeast == atMost; }
  };

  explicit Growth(Semantics& semantics);

  void accept(const StateGraph& graph, std::uint64_t ticks);
  void accept(const Accepted<Lasso>& accepted);

  [[nodiscard]] bool terminationSettled() const { return terminates_ || endless_; }
  [[nodiscard]] bool boundsSettled() const;
  [[nodiscard]] bool isOpenFor(Participant sender) const;
  [[nodiscard]] bool settled() const { return terminationSettled() && boundsSettled(); }

  [[nodiscard]] const std::optional<Lasso>& endless() const { return endless_; }
  [[nodiscard]] const Bound& boundOf(Channel channel) const { return bounds_[index(channel)]; }

 private:
  void lookForCycle(const StateGraph& graph);
  void putOffReads(const StateGraph& derivation, std::uint64_t ticks);

  Semantics* semantics_;
  std::vector<Bound> bounds_;
  std::optional<Lasso> endless_;
  bool terminates_ = false;
};

}  // namespace racetrack
