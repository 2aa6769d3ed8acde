#pragma once

#include <map>
#include <tuple>

#include "base/budget.hpp"
#include "terms/graph.hpp"

namespace racetrack {

// Which reads a monitor may take as soon as their message is there: those after which the reader can still do
// all that it could with the message unread. Every read of a choice with one sender is such, and so is one
// that commutes with the rest of its choice, or that only leads back to it.
class EarlyReads {
 public:
  // The graph is canonical, and the same at each call. One who may crash must not finish early.
  bool allows(const ProcessGraph& graph, ProcessId choice, const Branch<ProcessId>& read, bool mayCrash,
              Budget& budget);

 private:
  std::map<std::pair<std::uint32_t, bool>, bool> known_;  // By branch.
};

}  // namespace racetrack
