#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "terms/communication.hpp"

namespace racetrack {

enum class ProcessId : std::uint32_t {};
enum class TypeId : std::uint32_t {};

template <class Id>
struct Branch {
  Action action = Action::Send;
  Participant peer{};
  Label label{};
  Id next{};

  [[nodiscard]] bool sends() const { return action == Action::Send; }
  [[nodiscard]] bool reads() const { return action == Action::Receive; }
  [[nodiscard]] bool hasPeer() const { return action != Action::Timeout; }
  [[nodiscard]] Communication by(Participant player) const { return {player, action, peer, label}; }
  auto operator<=>(const Branch&) const = default;
};

// Regular trees as a finite graph. Node `Id{}` is `0` or `End`. Only one with an `arrival` may lack branches
// too.
template <class Id>
class Graph {
 public:
  Graph() : nodes_(1) {}

  // A process has no player of its own: pass `Participant{}`. To close a cycle, set `next` afterwards.
  Id add(Participant player, std::span<const Branch<Id>> branches, bool optional = false) {
    Node& node = nodes_.emplace_back(Node{optional, player, size32(branches_), size32(branches)});
    for (const Branch<Id>& branch : branches) {
      node.outputs += branch.sends() ? 1 : 0;
      node.inputs += branch.reads() ? 1 : 0;
    }
    branches_.insert(branches_.end(), branches.begin(), branches.end());
    return idAt<Id>(nodes_.size() - 1);
  }

  [[nodiscard]] std::uint32_t size() const { return size32(nodes_); }
  // A choice as the paper has it: all its branches go one way. The typing rules ask this of every node that
  // they see, so they cannot be given one that both sends and reads.
  [[nodiscard]] Action direction(Id node) const {
    const Node& choice = nodes_[index(node)];
    if (choice.inputs == choice.count) return choice.count == 0 ? Action::End : Action::Receive;
    if (choice.outputs < choice.count) throw std::logic_error("a mixed choice has no direction");
    return Action::Send;
  }
  [[nodiscard]] bool hasDirection(Id node) const {
    const Node& choice = nodes_[index(node)];
    return choice.inputs == choice.count || choice.outputs == choice.count;
  }
  // In a graph that is split by them: which of the session's `arrivals` leads to this node.
  [[nodiscard]] std::uint32_t arrival(Id node) const { return nodes_[index(node)].arrival; }
  void setArrival(Id node, std::uint32_t arrival) { nodes_[index(node)].arrival = arrival; }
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

  // What a branch of a type does.
  [[nodiscard]] Communication step(Id node, const Branch<Id>& branch) const {
    return branch.by(player(node));
  }

  // The rest needs sorted branches, as in a canonical graph.
  [[nodiscard]] std::span<const Branch<Id>> outputs(Id node) const {
    return branches(node).first(nodes_[index(node)].outputs);
  }
  [[nodiscard]] std::span<const Branch<Id>> inputs(Id node) const {
    return branches(node).subspan(nodes_[index(node)].outputs, nodes_[index(node)].inputs);
  }
  // Its timeout and its crash branches.
  [[nodiscard]] std::span<const Branch<Id>> others(Id node) const {
    return branches(node).subspan(nodes_[index(node)].outputs + nodes_[index(node)].inputs);
  }
  // The branch with the action, peer and label of a communication or of another branch.
  template <class Step>
  [[nodiscard]] const Branch<Id>* find(Id node, const Step& step) const {
    const Action action = step.action == Action::Lose ? Action::Send : step.action;
    const auto all =
        action == Action::Send ? outputs(node) : branches(node).subspan(nodes_[index(node)].outputs);
    const auto key = [](const Branch<Id>& branch) {
      return std::tuple(branch.action, branch.peer, branch.label);
    };
    const std::tuple wanted(action, step.peer, step.label);
    const auto found = std::partition_point(all.begin(), all.end(),
                                            [&](const Branch<Id>& branch) { return key(branch) < wanted; });
    return found != all.end() && key(*found) == wanted ? &*found : nullptr;
  }

  bool operator==(const Graph&) const = default;

 private:
  struct Node {
    bool optional = false;
    Participant player{};
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    std::uint32_t outputs = 0;
    std::uint32_t inputs = 0;
    std::uint32_t arrival = 0;
    bool operator==(const Node&) const = default;
  };
  std::vector<Node> nodes_;
  std::vector<Branch<Id>> branches_;
};

using ProcessGraph = Graph<ProcessId>;
using TypeGraph = Graph<TypeId>;

}  // namespace racetrack
