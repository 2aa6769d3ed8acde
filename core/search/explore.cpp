#include "search/explore.hpp"

#include <map>

namespace racetrack {
namespace {

// A dive is held outside the memory budget.
constexpr std::size_t kLongestDive = 1'000'000;
constexpr std::uint64_t kChangesMindOnceIn = 6;

}  // namespace

Exploration explore(const Lts& lts, const Node& start, const Expand& expand, const Allowance& allowance) {
  Exploration result{Unfolding(lts.budget(), false)};
  Unfolding& unfolding = result.unfolding;
  InternTable<3> seen(lts.budget());
  const auto number = [&](const Node& node) {
    const auto [id, fresh] = seen.intern(keyOf(node));
    if (fresh) {
      lts.budget().countState();
      unfolding.add(node);
    }
    return id;
  };
  number(start);
  std::vector<Successor> successors;
  for (; result.last < unfolding.nodes.size(); ++result.last) {
    if (allowance.spent()) return result;
    successors.clear();
    if (!expand(lts, unfolding.nodes[result.last], successors)) {
      result.ending = Ending::Failed;
      return result;
    }
    unfolding.graph.open(result.last);
    for (const auto& [step, node] : successors) unfolding.link(result.last, step, number(node));
  }
  result.ending = Ending::Closed;
  return result;
}

Dive dive(const Lts& lts, const Node& start, const Expand& expand, Random& random, const Allowance& allowance,
          Choices choices) {
  Dive result{{start}, {}, false};
  std::vector<Successor> successors;
  std::map<std::pair<Participant, ProcessId>, std::size_t> habits;
  do {
    lts.budget().countState();
    successors.clear();
    result.failed = !expand(lts, result.nodes.back(), successors);
    if (result.failed || successors.empty()) break;
    std::size_t choice = random.below(successors.size());
    if (choices == Choices::Stubborn && successors.size() > 1) {
      const Participant player = successors.front().step.player;
      std::size_t& habit =
          habits.try_emplace({player, lts.process(result.nodes.back().state, player)}, choice).first->second;
      if (habit >= successors.size() || random.below(kChangesMindOnceIn) == 0) habit = choice;
      choice = habit;
    }
    const Successor& chosen = successors[choice];
    result.steps.push_back(chosen.step);
    result.nodes.push_back(chosen.node);
  } while (!allowance.spent() && result.steps.size() < kLongestDive);
  return result;
}

bool anyCycle(const Dive& dive, bool sameTag, const Allowance& allowance, const CycleTest& accept) {
  // A cycle may need several returns to bring the queue back into phase.
  constexpr std::size_t kReturnsTried = 4;
  std::map<std::pair<std::uint32_t, Network>, std::vector<std::size_t>> visits;
  for (std::size_t to = 0; to < dive.nodes.size() && !allowance.spent(); ++to) {
    std::vector<std::size_t>& earlier =
        visits[{sameTag ? dive.nodes[to].tag : 0, dive.nodes[to].state.network}];
    for (std::size_t back = 1; back <= std::min(kReturnsTried, earlier.size()); ++back) {
      const std::size_t from = earlier[earlier.size() - back];
      if (accept(from, std::span(dive.steps).subspan(from, to - from))) return true;
    }
    earlier.push_back(to);
  }
  return false;
}

}  // namespace racetrack
