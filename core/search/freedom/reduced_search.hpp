#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "kernel/bottoms.hpp"
#include "kernel/freedom/lock.hpp"
#include "kernel/freedom/reduced_graph.hpp"
#include "search/explore/effort.hpp"
#include "search/explore/reduction.hpp"

namespace racetrack {

// Decides lock-freedom on a graph in which each state follows one persistent set. Where a bottom ignores a
// participant, those on whom it depends are followed too. docs/algorithms.md has the argument.
class ReducedSearch {
 public:
  // With `orphans` it looks for those, in a session that is known to be lock-free.
  ReducedSearch(Semantics& semantics, const Loops& loops, const State& start, bool orphans,
                Wakers wakers = Wakers::ByProcess);

  // Goes on where it stopped. True once the question is settled.
  bool resume(const Allowance& allowance);
  // For the states that are yet to be expanded.
  void goOnWith(Wakers wakers) { fakeRaces_.goOnWith(wakers); }
  [[nodiscard]] bool foundFakeRaces() const { return fakeRaces_.anyFound(); }
  // Where the graph is infinite: tries to show with sets of queues that a move which is due is never made.
  bool probe(Effort effort);

  [[nodiscard]] const std::optional<std::variant<Lock, Orphan>>& found() const { return found_; }
  [[nodiscard]] std::optional<Lock> lock() const {
    return found_ ? std::optional(std::get<Lock>(*found_)) : std::nullopt;
  }
  // The most that a channel holds in the states that were met last.
  [[nodiscard]] std::uint32_t longestChannel() const;
  // Whether the way to one of those goes round a cycle that can lengthen the queue for ever.
  [[nodiscard]] bool seemsEndless() const;
  // Once the question is settled and nothing is found.
  [[nodiscard]] ReducedGraph certificate() const;

 private:
  [[nodiscard]] std::optional<Goal> plainlyOutOfReach(const State& state) const;
  [[nodiscard]] std::vector<Goal> ignoredIn(const Bottom& bottom) const;
  bool expandFor(std::uint32_t node, Participant ignored);
  bool mendIgnoring();

  Semantics* semantics_;
  const Lts* lts_;
  const Loops* loops_;
  bool orphans_;
  FakeRaces fakeRaces_;
  Unfolding states_;
  std::optional<std::variant<Lock, Orphan>> found_;
};

}  // namespace racetrack
