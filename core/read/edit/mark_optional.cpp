#include <algorithm>

#include "read/edit/edit.hpp"

namespace racetrack {

std::vector<Edit> markAsOptional(const Document& document, ProcessId choice, Budget& budget) {
  const ProcessGraph& graph = document.session.processes.graph;
  if (graph.direction(choice) != Action::Receive || graph.optional(choice)) return {};
  const auto signOf = [&](const Branch<ProcessId>& branch) {
    budget.tick();
    return document.places.inputSigns[graph.numberOf(branch)];
  };
  std::vector<std::uint32_t> signs;
  for (const auto& branch : graph.branches(choice)) signs.push_back(signOf(branch));
  std::sort(signs.begin(), signs.end());
  signs.erase(std::unique(signs.begin(), signs.end()), signs.end());
  if (signs.back() == kNone) return {};

  for (std::uint32_t node = 1; node < graph.size(); ++node) {
    const auto branches = graph.branches(ProcessId{node});
    std::size_t marked = 0;
    for (const auto& branch : branches)
      marked += std::binary_search(signs.begin(), signs.end(), signOf(branch)) ? 1 : 0;
    if (marked != 0 && marked != branches.size()) return {};
  }
  std::vector<Edit> edits;
  edits.reserve(signs.size());
  for (const std::uint32_t sign : signs) edits.push_back({{sign, sign + 1}, "??"});
  return edits;
}

}  // namespace racetrack
