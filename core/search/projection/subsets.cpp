#include "search/projection/subsets.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace racetrack {

Subsets::Subsets(const LiveType& type, Setup& setup)
    : graph_(&type.graph),
      root_(type.root),
      sets_(&setup.participantSets()),
      budget_(&setup.budget()),
      players_(type.graph, setup.participantSets(), setup.budget()),
      mayEnd_(type.graph.size()),
      positionOf_(type.graph.size(), kNone),
      ownPositions_(setup.participantCount()),
      metIn_(type.graph.size()) {
  for (const std::uint32_t node : reachable(reversed(shapeOf(*graph_, *budget_)), std::array{0U}))
    mayEnd_[node] = true;
  layOutChains();
}

void Subsets::layOutChains() {
  for (std::uint32_t first = 1; first < graph_->size(); ++first) {
    for (TypeId node{first}; node != TypeId{} && positionOf_[index(node)] == kNone;) {
      budget_->keepTime();
      positionOf_[index(node)] = size32(inChains_);
      ownPositions_[index(graph_->player(node))].push_back(size32(inChains_));
      inChains_.push_back(node);
      node = graph_->branches(node).size() == 1 ? graph_->branches(node)[0].next : TypeId{};
    }
    chainEnd_.resize(inChains_.size(), size32(inChains_) - 1);
  }
}

Subsets::Subset Subsets::closure(Participant participant, const std::vector<TypeId>& seeds,
                                 Process& process) {
  Subset subset;
  std::vector<TypeId> work;
  std::optional<LeftWaiting> left;
  ++closures_;
  const auto meet = [&](TypeId node, std::optional<Communication> step) {
    budget_->tick();
    if (std::exchange(metIn_[index(node)], closures_) == closures_) return;
    if (plays(participant, node)) return work.push_back(node);
    if (!left)
      left = {participant, mayEnd(node) ? LeftWaiting::Cause::ProtocolEnds : LeftWaiting::Cause::OthersGoOn,
              step};
  };
  for (const TypeId seed : seeds) meet(seed, std::nullopt);
  const std::vector<std::uint32_t>& own = ownPositions_[index(participant)];
  while (!work.empty()) {
    const std::uint32_t position = positionOf_[index(work.back())];
    work.pop_back();
    const auto next = std::lower_bound(own.begin(), own.end(), position);
    if (next != own.end() && *next <= chainEnd_[position]) {
      subset.nodes.push_back(inChains_[*next]);
      continue;
    }
    const TypeId last = inChains_[chainEnd_[position]];
    for (const auto& branch : graph_->branches(last)) meet(branch.next, graph_->step(last, branch));
  }
  std::sort(subset.nodes.begin(), subset.nodes.end());
  subset.nodes.erase(std::unique(subset.nodes.begin(), subset.nodes.end()), subset.nodes.end());
  subset.mayStop = left.has_value();
  if (!subset.nodes.empty() && !process.leftWaiting) process.leftWaiting = left;
  return subset;
}

// Inputs add up, but an output must be the same wherever the participant may be.
std::optional<Communication> Subsets::disputedStep(const Subset& subset) const {
  const auto output = std::find_if(subset.nodes.begin(), subset.nodes.end(),
                                   [&](TypeId node) { return graph_->direction(node) == Action::Send; });
  if (output == subset.nodes.end()) return std::nullopt;
  const auto onlyAt = [&](TypeId one, TypeId other) -> std::optional<Communication> {
    for (const auto& branch : graph_->branches(one)) {
      budget_->tick();
      if (graph_->find(other, branch) == nullptr) return graph_->step(one, branch);
    }
    return std::nullopt;
  };
  for (const TypeId node : subset.nodes) {
    if (const auto step = onlyAt(*output, node)) return step;
    if (const auto step = onlyAt(node, *output)) return step;
  }
  return subset.mayStop ? onlyAt(*output, TypeId{}) : std::nullopt;
}

Subsets::Process Subsets::project(Participant participant, ProcessGraph& processes) {
  constexpr std::uint32_t kSpareSubsets = 20'000;
  const std::uint32_t limit = graph_->branchCount() + kSpareSubsets;
  const std::uint32_t firstNode = processes.size();
  Process process;
  std::vector<Subset> subsets;
  InternTable<2> lists(*budget_);
  Memo<1> numberOf(*budget_);
  const auto nodeOf = [&](const std::vector<TypeId>& seeds, std::uint32_t parent, const Communication& step) {
    Subset subset = closure(participant, seeds, process);
    if (subset.nodes.empty()) return ProcessId{};
    std::uint32_t list = lists.intern({kNone, subset.mayStop ? 1U : 0U}).id;
    for (const TypeId node : subset.nodes) list = lists.intern({list, index(node)}).id;
    if (numberOf.get({list}) == kNone) {
      if (subsets.size() == limit) throw TooManySubsets{participant, limit};
      budget_->countState();
      budget_->allocate(sizeof(Subset) + subset.nodes.size() * sizeof(TypeId));
      numberOf.put({list}, size32(subsets));
      subsets.push_back({std::move(subset.nodes), subset.mayStop, parent, step});
    }
    return ProcessId{firstNode + numberOf.get({list})};
  };

  process.start = nodeOf({root_}, kNone, {});
  for (std::uint32_t at = 0; at < subsets.size(); ++at) {
    if (const auto step = disputedStep(subsets[at])) {
      Trace own;
      for (; at != 0; at = subsets[at].parent) own.push_back(subsets[at].step);
      process.dilemma = {{own.rbegin(), own.rend()}, *step};
      break;
    }
    std::vector<Branch<TypeId>> all;
    for (const TypeId node : subsets[at].nodes)
      all.insert(all.end(), graph_->branches(node).begin(), graph_->branches(node).end());
    std::sort(all.begin(), all.end());
    std::vector<Branch<ProcessId>> branches;
    for (std::size_t next = 0; next < all.size();) {
      const Communication step = all[next].by(participant);
      std::vector<TypeId> seeds;
      for (; next < all.size() && all[next].by(participant) == step; ++next) seeds.push_back(all[next].next);
      branches.push_back({step.action, step.peer, step.label, nodeOf(seeds, at, step)});
    }
    budget_->allocate(branches.size() * sizeof(Branch<ProcessId>));
    processes.add(participant, branches, subsets[at].mayStop);
  }
  return process;
}

}  // namespace racetrack
