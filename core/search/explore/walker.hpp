#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "semantics/unfolding.hpp"

namespace racetrack {

struct Run {
  std::vector<Node> nodes;  // One more than the steps.
  Trace trace;

  [[nodiscard]] const State& at(std::size_t steps) const { return nodes[steps].state; }
  [[nodiscard]] const State& last() const { return nodes.back().state; }
};

// How a run goes on from a node. Nothing ends it.
using Choose = std::function<std::optional<Successor>(const Node&)>;

// A run is held outside the memory budget.
inline constexpr std::uint32_t kLongestRun = 1'000'000;

// The walker. It follows one run until it ends, has `most` steps, or is `enough` after a step.
Run walk(Budget& budget, const Node& start, const Choose& choose,
         const std::function<bool(const Run&)>& enough, std::uint32_t most = kLongestRun);

// A run that picks among a rule's successors at random. It meets faults that lie behind too many choices for
// the explorer.
struct Dive : Run {
  bool failed = false;
};
// A stubborn participant mostly chooses as it last did at that point, as it must to keep another waiting.
enum class Choices : std::uint8_t { Independent, Stubborn };
Dive dive(const Lts& lts, const Node& start, const Expand& expand, Random& random, const Allowance& allowance,
          Choices choices = Choices::Independent);

// A run of the whole session in which each participant has a speed of its own, and each branch a chance of
// its own. So queues fill up, and loops are left or kept to.
Dive diveAtUnevenSpeeds(const Lts& lts, Random& random, const Allowance& allowance);

// Offers each stretch of a run that returns to the same network, and tag if `sameTag`, until one is accepted.
using CycleTest = std::function<bool(std::size_t from, std::span<const Communication> cycle)>;
bool anyCycle(const Run& run, bool sameTag, const Allowance& allowance, const CycleTest& accept);

}  // namespace racetrack
