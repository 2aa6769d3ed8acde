#pragma once

#include <vector>

#include "base/budget.hpp"
#include "terms/graph.hpp"

namespace racetrack {

// Numbers the nodes that one root reaches, depth first, so that a sequence gets consecutive numbers.
template <class Id>
class States {
 public:
  States(const Graph<Id>& graph, Budget& budget)
      : graph_(&graph), budget_(&budget), numbers_(graph.size(), kNone) {}

  // Forgets the last root, in time that depends on what the two roots reach and not on the graph.
  const std::vector<Id>& from(Id root) {
    for (const Id node : order_) numbers_[index(node)] = kNone;
    order_.clear();
    std::vector<Id> pending{root};
    while (!pending.empty()) {
      budget_->tick();
      const Id node = pending.back();
      pending.pop_back();
      if (numbers_[index(node)] != kNone) continue;
      numbers_[index(node)] = size32(order_);
      order_.push_back(node);
      const auto branches = graph_->branches(node);
      for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch)
        pending.push_back(branch->next);
    }
    return order_;
  }

  [[nodiscard]] std::uint32_t number(Id node) const { return numbers_[index(node)]; }

 private:
  const Graph<Id>* graph_;
  Budget* budget_;
  std::vector<std::uint32_t> numbers_;
  std::vector<Id> order_;
};

}  // namespace racetrack
