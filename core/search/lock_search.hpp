#pragma once

#include "kernel/progress.hpp"
#include "search/effort.hpp"
#include "search/lock.hpp"
#include "search/loops.hpp"
#include "semantics/goal.hpp"

namespace racetrack {

enum class Reduction : std::uint8_t { PersistentSets, None };

// Orphans are looked for in a session that is known to be lock-free.
enum class Harm : std::uint8_t { Locks, Orphans };

// Decides lock-freedom on the graph of states. With reduction each state expands one persistent set, and a
// participant that a bottom component ignores has its own expanded there. docs/algorithms.md has the
// argument.
class LockSearch {
 public:
  LockSearch(Semantics& semantics, const Loops& loops, const State& start, Reduction reduction,
             Harm harm = Harm::Locks);

  // Goes on where it stopped. True once the question is settled; then `lock` or `orphan` tells how.
  bool resume(const Allowance& allowance);
  // Where the graph is infinite: tries to show with sets of queues that somebody in it never moves.
  bool probe(Effort effort);
  [[nodiscard]] const std::optional<Lock>& lock() const { return lock_; }
  [[nodiscard]] const std::optional<Orphan>& orphan() const { return orphan_; }
  // The most that a channel holds in the states that were found last.
  [[nodiscard]] std::uint32_t longestChannel() const;
  // The reduced graph, once the question is settled and there is neither.
  [[nodiscard]] Schedule schedule() const;

 private:
  [[nodiscard]] State stateAt(std::uint32_t node) const;
  std::uint32_t number(const State& state);
  [[nodiscard]] std::vector<Participant> persistentSet(const State& state) const;
  void expand(std::uint32_t node, const std::vector<Participant>& players);
  bool expandFor(std::uint32_t node, Participant ignored);
  [[nodiscard]] bool isBottom(const Components& components, std::uint32_t component) const;
  [[nodiscard]] std::vector<Goal> ignoredIn(std::span<const std::uint32_t> bottom) const;
  [[nodiscard]] std::optional<Goal> plainlyOutOfReach(const State& state) const;
  [[nodiscard]] std::vector<Goal> owedIn(const State& state) const;
  [[nodiscard]] Communication stepOf(std::uint32_t node, std::uint32_t edge) const;
  [[nodiscard]] bool found() const { return lock_ || orphan_; }
  bool mendIgnoring();
  [[nodiscard]] Trace traceTo(std::uint32_t goal) const;
  void report(std::uint32_t node, const Goal& unreachable);

  Semantics* semantics_;
  const Lts* lts_;
  const Loops* loops_;
  Reduction reduction_;
  Harm harm_;
  InternTable<3> states_;
  Digraph graph_;
  MeteredVector<Participant> players_;  // Of each edge. A player's edges are in the order of its moves.
  std::uint32_t expanded_ = 0;
  std::vector<Move> moves_;
  std::vector<State> targets_;
  std::optional<Lock> lock_;
  std::optional<Orphan> orphan_;
};

}  // namespace racetrack
