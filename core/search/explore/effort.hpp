#pragma once

#include <algorithm>
#include <cstdint>

#include "semantics/languages.hpp"
#include "semantics/lts.hpp"

namespace racetrack {

// No one method settles everything, so the methods take turns, in rounds. Each round allows each of them four
// times the work of the last. Work is counted and not timed, so every machine gives the same answer.
struct Effort {
  std::uint32_t round = 0;
  std::uint64_t ticks = 0;
  std::uint32_t levels = 3;  // Of precision, for sets of queues.

  // Enough for a search that is linear in terms of this size.
  static Effort forSize(std::uint64_t size) { return {0, 2000 + 12 * size}; }

  [[nodiscard]] Effort next() const {
    return {round + 1, std::min(4 * ticks, std::uint64_t{1} << 40U), levels + 1};
  }
  [[nodiscard]] Effort inRound(std::uint32_t later) const {
    Effort effort = *this;
    while (effort.round < later) effort = effort.next();
    return effort;
  }
  [[nodiscard]] Effort times(std::uint64_t factor) const { return {round, ticks * factor, levels}; }
  [[nodiscard]] Effort share(std::uint64_t parts) const { return {round, ticks / parts, levels}; }
  // For each of several runs: each round has twice as many as the last, and they go twice as far.
  [[nodiscard]] Effort forEachOf(std::uint64_t runsAtFirst) const {
    return share(runsAtFirst << std::min(round, 16U));
  }
  [[nodiscard]] Effort coarse() const { return {round, ticks, 1}; }
  [[nodiscard]] Effort forSets() const { return times(kCostOverSets); }
  [[nodiscard]] Allowance allow(const Budget& budget) const { return {budget, ticks}; }
};

// Of the unfinished processes.
std::uint64_t branchesOf(const Lts& lts, const State& state);
// Enough for a search that goes through the unfinished processes and the queue a few times.
Effort effortFor(const Lts& lts, const State& state);

// The one loop that raises the effort. It gives the first result that is not empty, from a round before
// `rounds`.
template <class Attempt>
auto inRounds(Effort effort, std::uint32_t rounds, Attempt&& attempt) -> decltype(attempt(effort)) {
  for (; effort.round < rounds; effort = effort.next()) {
    if (auto result = attempt(effort)) return result;
  }
  return {};
}

// Only the budget ends it without a result.
template <class Attempt>
auto untilSettled(Effort first, Attempt&& attempt) {
  return inRounds(first, kNone, attempt).value();
}

}  // namespace racetrack
