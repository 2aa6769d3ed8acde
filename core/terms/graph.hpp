#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "terms/communication.hpp"

namespace racetrack {

enum class ProcessId : std::uint32_t {};
enum class TypeId : std::uint32_t {};

template <class Id>
struct Branch {
  Participant peer{};
  Label label{};
  Id next{};
  auto operator<=>(const Branch&) const = default;
};

// Regular trees as a finite graph. Node `Id{}` is the only finished one: `0` or `End`.
template <class Id>
class Graph {
 public:
  Graph() : nodes_(1) {}

  // A process has no player of its own: pass `Participant{}`. To close a cycle, set `next` afterwards.
  Id add(Action action, Participant player, std::span<const Branch<Id>> branches, bool optional = false) {
    nodes_.push_back({action, optional, player, size32(branches_), size32(branches)});
    branches_.insert(branches_.end(), branches.begin(), branches.end());
    return idAt<Id>(nodes_.size() - 1);
  }

  [[nodiscard]] std::uint32_t size() const { return size32(nodes_); }
  [[nodiscard]] Action action(Id node) const { return nodes_[index(node)].action; }
  [[nodiscard]] Participant player(Id node) const { return nodes_[index(node)].player; }
  void setPlayer(Id node, Participant player) { nodes_[index(node)].player = player; }
  // Whether it is a process's input that may never come, written `p??a`.
  [[nodiscard]] bool optional(Id node) const { return nodes_[index(node)].optional; }
  void setOptional(Id node, bool optional) { nodes_[index(node)].optional = optional; }

  [[nodiscard]] std::span<const Branch<Id>> branches(Id node) const {
    return {branches_.data() + firstBranch(node), nodes_[index(node)].count};
  }
  [[nodiscard]] std::span<Branch<Id>> branches(Id node) {
    return {branches_.data() + firstBranch(node), nodes_[index(node)].count};
  }

  // Branches are numbered through the whole graph, in the order they were added, for side tables.
  [[nodiscard]] std::uint32_t firstBranch(Id node) const { return nodes_[index(node)].first; }
  [[nodiscard]] std::uint32_t branchCount() const { return size32(branches_); }
  [[nodiscard]] std::uint32_t numberOf(const Branch<Id>& branch) const {
    return static_cast<std::uint32_t>(&branch - branches_.data());
  }

  // Needs sorted branches, as in a canonical graph.
  [[nodiscard]] const Branch<Id>* find(Id node, Participant peer, Label label) const {
    const auto all = branches(node);
    const auto found = std::lower_bound(all.begin(), all.end(), Branch<Id>{peer, label, Id{}});
    return found != all.end() && found->peer == peer && found->label == label ? &*found : nullptr;
  }

 private:
  struct Node {
    Action action = Action::End;
    bool optional = false;
    Participant player{};
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };
  std::vector<Node> nodes_;
  std::vector<Branch<Id>> branches_;
};

using ProcessGraph = Graph<ProcessId>;
using TypeGraph = Graph<TypeId>;

}  // namespace racetrack
