#include "kernel/properties/unused_branches.hpp"

#include <algorithm>

#include "terms/written.hpp"

namespace racetrack {

WrittenNodes writtenNodesOf(const Session& written, const Lts& lts, const Located& located) {
  WrittenNodes nodes;
  InternTable<2> pairs(lts.budget());
  pairs.intern({index(located.process), index(lts.process(lts.initial(), located.participant))});
  for (std::uint32_t next = 0; next < pairs.size(); ++next) {
    lts.budget().keepTime();
    const ProcessId own{pairs[next][0]};
    const ProcessId minimal{pairs[next][1]};
    nodes[minimal].push_back(own);
    for (const auto& branch : written.processes.graph.branches(own))
      pairs.intern({index(branch.next), index(lts.setup().processes().find(minimal, branch)->next)});
  }
  return nodes;
}

UnusedBranches::UnusedBranches(const Session& written, const Lts& lts)
    : written_(&written),
      nodes_(lts.setup().participantCount()),
      inNetwork_(written.processes.graph.branchCount()),
      taken_(inNetwork_.size()) {
  const ProcessGraph& graph = written.processes.graph;
  for (const Located& located : written.network) {
    for (const auto& entry : nodes_[index(located.participant)] = writtenNodesOf(written, lts, located)) {
      for (const ProcessId node : entry.second) {
        for (const auto& branch : graph.branches(node)) {
          if (branch.action == Action::Overlook) continue;
          inNetwork_[graph.numberOf(branch)] = true;
          open_[located.participant].push_back(graph.numberOf(branch));
        }
      }
    }
  }
}

void UnusedBranches::accept(const StateGraph& graph) {
  if (settled()) return;
  std::vector<bool> seen(taken_.size());
  std::vector<bool> needsFollowing(nodes_.size());
  graph.states.forEachEdge([&](std::uint32_t node, const Communication& step, std::uint32_t) {
    if (step.action == Action::Crash) return;
    const std::vector<ProcessId>& own =
        nodes_[index(step.player)].at(graph.lts.process(graph.at(node), step.player));
    if (own.size() == 1)
      seen[written_->processes.graph.numberOf(*writtenBranch(written_->processes.graph, own.front(), step))] =
          true;
    needsFollowing[index(step.player)] = needsFollowing[index(step.player)] || own.size() > 1;
  });
  for (const Located& located : written_->network) {
    if (needsFollowing[index(located.participant)]) follow(graph, located, seen);
  }
  for (std::size_t branch = 0; branch < seen.size(); ++branch) {
    if (graph.real() && seen[branch]) taken_[branch] = true;
  }
  for (auto& [participant, open] : open_) {
    const bool whole = graph.closed() && graph.scope.showsAllOf(participant);
    std::erase_if(open, [&](std::uint32_t branch) { return taken_[branch] || (whole && !seen[branch]); });
  }
  std::erase_if(open_, [](const auto& entry) { return entry.second.empty(); });
}

// Where one process is written twice, only the path to a state tells at which of them its participant is.
void UnusedBranches::follow(const StateGraph& graph, const Located& located, std::vector<bool>& seen) const {
  const Digraph& shape = graph.states.graph;
  InternTable<2> pairs(graph.lts.budget());
  pairs.intern({0, index(located.process)});
  for (std::uint32_t next = 0; next < pairs.size(); ++next) {
    graph.lts.budget().keepTime();
    const auto [node, process] = pairs[next];
    for (const std::uint32_t edge : shape.edges(node)) {
      const Communication step = graph.states.step(edge);
      const Branch<ProcessId>* own = step.player == located.participant
                                         ? writtenBranch(written_->processes.graph, ProcessId{process}, step)
                                         : nullptr;
      if (own != nullptr) seen[written_->processes.graph.numberOf(*own)] = true;
      pairs.intern({shape.target(edge), own != nullptr ? index(own->next) : process});
    }
  }
}

}  // namespace racetrack
