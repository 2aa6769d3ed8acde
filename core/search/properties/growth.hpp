#pragma once

#include <optional>
#include <vector>

#include "search/effort.hpp"
#include "search/properties/state_graph.hpp"

namespace racetrack {

// Detects runs that never end, and how much each channel can hold.
class Growth {
 public:
  struct Bound {
    std::uint32_t atLeast = 0;
    std::uint32_t atMost = kNone;
    std::optional<Lasso> unbounded{};
    [[nodiscard]] bool settled() const { return unbounded || atLeast == atMost; }
  };

  explicit Growth(Semantics& semantics);

  void look(const StateGraph& graph, Effort effort);
  void look(const Lasso& lasso);

  [[nodiscard]] bool terminationSettled() const { return terminates_ || endless_; }
  [[nodiscard]] bool boundsSettled() const;
  [[nodiscard]] bool settled() const { return terminationSettled() && boundsSettled(); }

  [[nodiscard]] const std::optional<Lasso>& endless() const { return endless_; }
  [[nodiscard]] const Bound& boundOf(Channel channel) const { return bounds_[index(channel)]; }

 private:
  void lookForCycle(const StateGraph& graph);
  void putOffReads(const StateGraph& derivation, Effort effort);

  Semantics* semantics_;
  std::vector<Bound> bounds_;
  std::optional<Lasso> endless_;
  bool terminates_ = false;
};

}  // namespace racetrack
