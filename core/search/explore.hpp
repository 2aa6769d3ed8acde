#pragma once

#include "base/random.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

enum class Ending : std::uint8_t { Closed, Failed, Open };

struct Exploration {
  Unfolding unfolding;
  Ending ending = Ending::Open;
  std::uint32_t last = 0;  // The node that failed, or the first that was not expanded.
};

inline InternTable<3>::Key keyOf(const Node& node) {
  return {node.tag, index(node.state.network), index(node.state.queue)};
}

// Breadth first over single queues, so the first failure is a nearest one.
Exploration explore(const Lts& lts, const Node& start, const Expand& expand, const Allowance& allowance);

// One path with random choices. It meets faults that lie behind too many choices for `explore`.
struct Dive {
  std::vector<Node> nodes;  // One more than the steps.
  Trace steps;
  bool failed = false;
};
// A stubborn participant mostly chooses as it last did at that point, as it must to keep another waiting.
enum class Choices : std::uint8_t { Independent, Stubborn };
Dive dive(const Lts& lts, const Node& start, const Expand& expand, Random& random, const Allowance& allowance,
          Choices choices = Choices::Independent);

// Offers each stretch of a dive that returns to the same network, and tag if `sameTag`, until one is
// accepted.
using CycleTest = std::function<bool(std::size_t from, std::span<const Communication> cycle)>;
bool anyCycle(const Dive& dive, bool sameTag, const Allowance& allowance, const CycleTest& accept);

}  // namespace racetrack
