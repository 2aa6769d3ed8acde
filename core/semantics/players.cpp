#include "semantics/players.hpp"

#include <algorithm>
#include <deque>

#include "semantics/actions_ahead.hpp"

namespace racetrack {

Players::Players(const TypeGraph& graph, SharedSets<Participant>& sets, Budget& budget)
    : graph_(&graph),
      sets_(&sets),
      budget_(&budget),
      unavoidable_(graph.size()),
      bounded_(graph.size(), true) {
  const Digraph shape = shapeOf(graph, budget);
  const Digraph parents = reversed(shape);
  const Components components(shape);
  players_ = gather(shape, components, sets, [&](SetId set, std::uint32_t node) {
    return node == 0 ? set : sets.with(set, graph.player(TypeId{node}));
  });

  // The least solution, so that going round a cycle for ever avoids whoever is not on it.
  std::vector<bool> queued(graph.size());
  std::deque<std::uint32_t> todo;
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    const auto members = components.members(component);
    todo.assign(members.begin(), members.end());
    for (const std::uint32_t node : members) queued[node] = true;
    for (; !todo.empty(); todo.pop_front()) {
      budget.keepTime();
      const std::uint32_t node = todo.front();
      queued[node] = false;
      const SetId found = unavoidableFrom(TypeId{node});
      if (found == unavoidable_[node]) continue;
      unavoidable_[node] = found;
      for (const std::uint32_t parent : parents.successors(node)) {
        if (queued[parent] || components.of(parent) != component) continue;
        queued[parent] = true;
        todo.push_back(parent);
      }
    }
    const bool bounded = std::all_of(members.begin(), members.end(),
                                     [&](std::uint32_t node) { return boundedBelow(TypeId{node}); });
    for (const std::uint32_t node : members) bounded_[node] = bounded;
  }
}

SetId Players::unavoidableFrom(TypeId node) {
  const auto branches = graph_->branches(node);
  if (branches.empty()) return {};
  SetId common = unavoidable_[index(branches.front().next)];
  for (const auto& branch : branches) common = sets_->intersect(common, unavoidable_[index(branch.next)]);
  return sets_->with(common, graph_->player(node));
}

bool Players::boundedBelow(TypeId node) const {
  const auto branches = graph_->branches(node);
  return of(node) == unavoidable_[index(node)] &&
         std::all_of(branches.begin(), branches.end(),
                     [this](const auto& branch) { return bounded(branch.next); });
}

std::optional<Participant> Players::avoidableBelow(TypeId node,
                                                   const std::function<bool(Participant)>& counts) {
  if (bounded(node)) return std::nullopt;
  if (avoidableBelow_.size() != graph_->size()) {
    const Digraph shape = shapeOf(*graph_, *budget_);
    avoidableBelow_ = gather(shape, Components(shape), *sets_, [&](SetId set, std::uint32_t below) {
      while (const auto player = sets_->first(players_[below], sets_->unite(set, unavoidable_[below])))
        set = sets_->with(set, *player);
      return set;
    });
  }
  return sets_->find(avoidableBelow_[index(node)], {}, counts);
}

void Players::extend() {
  while (players_.size() < graph_->size()) {
    const auto node = idAt<TypeId>(players_.size());
    SetId all{};
    for (const auto& branch : graph_->branches(node)) all = sets_->unite(all, of(branch.next));
    players_.push_back(sets_->with(all, graph_->player(node)));
    unavoidable_.push_back(unavoidableFrom(node));
    bounded_.push_back(boundedBelow(node));
  }
}

std::vector<std::uint32_t> depthsOf(Participant player, const TypeGraph& graph, Budget& budget) {
  const Digraph parents = reversed(shapeOf(graph, budget));
  std::vector<std::uint32_t> settled;
  std::vector<std::uint32_t> openBranches;
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    const bool plays = node != 0 && graph.player(TypeId{node}) == player;
    if (plays) settled.push_back(node);
    openBranches.push_back(plays ? 0 : size32(graph.branches(TypeId{node})));
  }
  std::vector<std::uint32_t> depths(graph.size());
  for (const std::uint32_t node : reachable(parents, settled)) depths[node] = kInfiniteDepth;
  for (const std::uint32_t node : settled) depths[node] = 1;
  // Nodes settle in order of depth, so a node's last branch to settle is its deepest.
  for (std::size_t next = 0; next < settled.size(); ++next) {
    for (const std::uint32_t parent : parents.successors(settled[next])) {
      if (openBranches[parent] == 0 || --openBranches[parent] > 0) continue;
      depths[parent] = depths[settled[next]] + 1;
      settled.push_back(parent);
    }
  }
  return depths;
}

}  // namespace racetrack
