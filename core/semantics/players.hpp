#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/shared_sets.hpp"
#include "terms/graph.hpp"

namespace racetrack {

// Players and boundedness of every node of a type graph, in about linear time whatever the number of players.
class Players {
 public:
  Players(const TypeGraph& graph, SharedSets<Participant>& sets, Budget& budget);

  // Takes in the nodes added to the graph since. They must point to older nodes only.
  void extend();

  [[nodiscard]] SetId of(TypeId node) const { return players_[index(node)]; }
  [[nodiscard]] bool bounded(TypeId node) const { return bounded_[index(node)]; }
  // The least player that `counts` accepts and whose depth is infinite: at this node, or at any below it.
  [[nodiscard]] std::optional<Participant> avoidable(TypeId node,
                                                     const std::function<bool(Participant)>& counts) const {
    return sets_->find(of(node), unavoidable_[index(node)], counts);
  }
  std::optional<Participant> avoidableBelow(TypeId node, const std::function<bool(Participant)>& counts);
  // The least player whose depth at this very node is infinite.
  [[nodiscard]] std::optional<Participant> avoidable(TypeId node) const {
    return sets_->first(of(node), unavoidable_[index(node)]);
  }

 private:
  SetId unavoidableFrom(TypeId node);
  [[nodiscard]] bool boundedBelow(TypeId node) const;

  const TypeGraph* graph_;
  SharedSets<Participant>* sets_;
  Budget* budget_;
  std::vector<SetId> avoidableBelow_;  // Made when first asked for.
  std::vector<SetId> players_;
  std::vector<SetId> unavoidable_;  // Those who play on every path: the players of finite depth.
  std::vector<bool> bounded_;
};

inline constexpr std::uint32_t kInfiniteDepth = kNone;

// depth(G, player) for every node G: 0 where it is no player.
std::vector<std::uint32_t> depthsOf(Participant player, const TypeGraph& graph, Budget& budget);

}  // namespace racetrack
