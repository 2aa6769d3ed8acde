#pragma once

#include <vector>

#include "base/shared_sets.hpp"
#include "terms/canonical.hpp"

namespace racetrack {

// For each node, the union of `add(set, node)` over all the nodes that it reaches.
template <class Member, class Add>
std::vector<SetId> gather(const Digraph& shape, const Components& components, SharedSets<Member>& sets,
                          Add&& add) {
  std::vector<SetId> gathered(shape.size());
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    SetId set{};
    for (const std::uint32_t node : components.members(component)) {
      shape.budget().keepTime();
      for (const std::uint32_t next : shape.successors(node)) set = sets.unite(set, gathered[next]);
      set = add(set, node);
    }
    for (const std::uint32_t node : components.members(component)) gathered[node] = set;
  }
  return gathered;
}

template <class Id>
bool hasOptionalInputs(const Graph<Id>& graph) {
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    if (graph.optional(Id{node})) return true;
  }
  return false;
}

// What occurs anywhere in a term, whether or not a run gets there. In a process the player is
// `Participant{}`.
template <class Id>
class ActionsAhead {
 public:
  ActionsAhead(const Graph<Id>& graph, Budget& budget)
      : facts_(budget), sets_(2 * graph.branchCount() + 2, budget) {
    const bool optional = hasOptionalInputs(graph);
    const Digraph shape = shapeOf(graph, budget);
    below_ = gather(shape, Components(shape), sets_, [&](SetId set, std::uint32_t number) {
      const Id node{number};
      for (const Branch<Id>& branch : graph.outputs(node)) {
        set = with(set, output(graph.step(node, branch).message()));
        if (optional) set = with(set, anyOutput(branch.peer));
      }
      // A crash branch counts as an input, since it too looks at the channel.
      for (const Branch<Id>& branch : graph.branches(node).subspan(graph.outputs(node).size())) {
        if (branch.hasPeer()) set = with(with(set, input(branch.peer)), kAnyInput);
      }
      return graph.optional(node) ? with(set, kAnyOptional) : set;
    });
  }

  [[nodiscard]] bool sends(Id node, const Message& message) const { return has(node, output(message)); }
  [[nodiscard]] bool readsFrom(Id node, Participant peer) const { return has(node, input(peer)); }
  [[nodiscard]] bool reads(Id node) const { return has(node, kAnyInput); }
  [[nodiscard]] bool mayIdle(Id node) const { return has(node, kAnyOptional); }
  // Known only in a graph that has optional inputs, since nothing else asks.
  [[nodiscard]] bool sendsTo(Id node, Participant peer) const { return has(node, anyOutput(peer)); }

 private:
  enum class Fact : std::uint32_t {};
  using Key = InternTable<3>::Key;
  static constexpr Key kAnyInput{kNone, kNone, kNone};
  static Key output(const Message& m) { return {index(m.sender), index(m.label), index(m.receiver)}; }
  static constexpr Key kAnyOptional{kNone, kNone, 0};
  static Key anyOutput(Participant peer) { return {index(peer), kNone, 0}; }
  static Key input(Participant peer) { return {index(peer), kNone, kNone}; }

  SetId with(SetId set, const Key& key) { return sets_.with(set, Fact{facts_.intern(key).id}); }

  [[nodiscard]] bool has(Id node, const Key& key) const {
    const std::uint32_t fact = facts_.find(key);
    return fact != kNone && sets_.contains(below_[index(node)], Fact{fact});
  }

  InternTable<3> facts_;
  SharedSets<Fact> sets_;
  std::vector<SetId> below_;
};

}  // namespace racetrack
