#pragma once

#include <map>
#include <set>
#include <utility>
#include <vector>

#include "kernel/freedom/balances.hpp"

namespace racetrack {

// Finds balances that exclude states over sets of queues. Each channel has a language of its own, so the sets
// forget how the contents of two depend on each other. A balance remembers that much of it as can be counted.
class BalanceFinder {
 public:
  BalanceFinder(Semantics& semantics, const State& start);

  // Null if none is found. It lasts until the next call.
  Balance* excluding(const State& state);
  // Those that have excluded something.
  [[nodiscard]] std::vector<Weights> used() const;

 private:
  using Row = std::vector<std::int64_t>;  // A number for each of `kinds_`.
  using Kinds = std::uint64_t;            // A bit for each.

  void keepBalancedFor(Participant participant);
  Kinds unboundedIn(const State& state);
  void gather(const std::vector<Row>& rows, Kinds toCancel, std::set<Row>& found) const;
  const std::vector<std::uint32_t>& candidatesFor(Kinds unbounded);

  Semantics* semantics_;
  State start_;
  std::vector<Message> kinds_;  // Sorted.
  std::vector<Row> basis_;      // Of all balances.
  std::map<std::pair<Channel, Content>, Kinds> unbounded_;
  std::map<Kinds, std::vector<std::uint32_t>> candidates_;
  std::map<Row, std::uint32_t> numbers_;
  std::vector<Balance> balances_;
  std::set<std::uint32_t> used_;
};

}  // namespace racetrack
