#include "search/typing/round_robin.hpp"

#include <algorithm>

#include "search/explore/loops.hpp"

namespace racetrack {

Expand byPriority(const MayGo& mayGo, std::vector<Participant> order) {
  return [&mayGo, order = std::move(order)](const Lts& lts, const Node& node,
                                            std::vector<Successor>& successors) {
    const State& state = node.state;
    if (!lts.firstBusy(state)) return state.queue == Queue{};
    const auto player = std::find_if(order.begin(), order.end(), [&](Participant p) {
      lts.budget().tick();
      return mayGo.presumably(lts, state, p);
    });
    if (player == order.end()) return false;
    for (const Move& move : lts.moves(state, *player))
      successors.push_back({move.step, {0, lts.after(state, move)}});
    return true;
  };
}

Expand roundRobin(const MayGo& mayGo, std::uint32_t backlog) {
  return [&mayGo, backlog](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    const State& state = node.state;
    std::vector<Participant> turns = lts.unfinished(state);
    if (!lts.firstBusy(state)) return state.queue == Queue{};
    std::rotate(turns.begin(), std::lower_bound(turns.begin(), turns.end(), Participant{node.tag}),
                turns.end());
    auto player = std::find_if(turns.begin(), turns.end(), [&](Participant p) {
      lts.budget().tick();
      return backlogOf(lts, state, p) < backlog && mayGo.presumably(lts, state, p);
    });
    if (player == turns.end()) {
      player = std::find_if(turns.begin(), turns.end(),
                            [&](Participant p) { return lts.direction(state, p) == Action::Send; });
    }
    if (player == turns.end()) return false;
    const Participant following = player + 1 == turns.end() ? turns.front() : *(player + 1);
    for (const Move& move : lts.moves(state, *player)) {
      successors.push_back({move.step, {index(following), lts.after(state, move)}});
    }
    return true;
  };
}

}  // namespace racetrack
