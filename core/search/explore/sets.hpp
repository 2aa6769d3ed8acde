#pragma once

#include <functional>
#include <memory>

#include "search/explore/effort.hpp"
#include "search/explore/explorer.hpp"
#include "semantics/semantics.hpp"

namespace racetrack {

struct Precision {
  std::uint32_t level = 0;    // From 1 on, empty and non-empty channels are kept apart.
  bool forgetsOrder = false;  // A language that grows keeps only its labels and its least length.
  // By channel, if it is not empty: words of up to this length are kept apart at every level.
  std::span<const std::uint32_t> exactUpTo{};
};

class SetExplorer;

// What `exploreSets` does, in instalments and from any precision on.
class SetAttempt {
 public:
  SetAttempt(Semantics& semantics, const Node& start, Precision first);
  SetAttempt(SetAttempt&& other) noexcept;
  ~SetAttempt();

  // Goes on where it stopped, and to the next level when one fails or is not accepted.
  bool advance(const Expand& expand, const Allowance& allowance, std::uint32_t highestLevel,
               const std::function<bool(Unfolding)>& accept);

 private:
  Semantics* semantics_;
  Node start_;
  Precision precision_;
  std::unique_ptr<SetExplorer> explorer_;
};

// Looks for sets of queues that are closed under `expand`, from a node over sets. Nodes with one tag and
// network are joined, and widened when they keep growing. Sets may hold too much, so a failure proves
// nothing: the next level of precision joins less and widens later. Each closed unfolding is offered to
// `accept`, until it says yes. `effort` is that for single queues.
bool exploreSets(Semantics& semantics, const Node& start, const Expand& expand, Effort effort,
                 const std::function<bool(Unfolding)>& accept, std::span<const std::uint32_t> exactUpTo = {});

}  // namespace racetrack
