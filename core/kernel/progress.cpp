#include "kernel/progress.hpp"

#include <algorithm>

#include "kernel/family.hpp"
#include "kernel/game.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

std::optional<Unfolding> unfoldPersistent(Semantics& semantics, const Schedule& schedule,
                                          const State& start) {
  const auto movesOfPlayer = [&](const Lts& lts, std::uint32_t member, const Node& node,
                                 std::vector<Successor>& successors) {
    if (member >= schedule.players.size()) return false;
    const std::optional<Participant> player = schedule.players[member];
    if (!player) return !lts.firstBusy(node.state);
    for (const Move& move : lts.moves(node.state, *player))
      successors.push_back({move.step, {0, lts.after(node.state, move)}});
    splitOnEmptiness(semantics, successors);
    return !successors.empty() && wakers(lts, node.state, *player).empty();
  };
  return unfoldClosed(semantics, schedule.states, semantics.lts(), {0, start}, movesOfPlayer);
}

}  // namespace

void splitOnEmptiness(Semantics& semantics, std::vector<Successor>& successors) {
  const Lts& lts = semantics.setLts();
  std::vector<Successor> cases;
  for (const Successor& successor : successors) {
    const Message message = successor.step.message();
    const Channel channel = lts.model().channel(message);
    const Content left = lts.content(successor.node.state.queue, channel);
    cases.push_back(successor);
    if (left == Content{} || !lts.contents().mayBeEmpty(left)) continue;
    cases.back().node.state.queue = lts.withContent(successor.node.state.queue, channel, Content{});
    cases.push_back(successor);
    cases.back().node.state.queue =
        lts.withContent(successor.node.state.queue, channel, semantics.languages().atLeast(left, 1));
  }
  successors = std::move(cases);
}

bool showsLockFreedom(Semantics& semantics, const Schedule& schedule, const State& start,
                      const Allowance& allowance) {
  const std::optional<Unfolding> closed = unfoldPersistent(semantics, schedule, start);
  if (!closed || !closed->overSets) return false;
  const Unfolding& unfolding = *closed;
  const Lts& lts = semantics.setLts();
  const Game game(lts, unfolding);
  const std::vector<Participant> unfinished = lts.unfinished(start);
  return std::all_of(unfinished.begin(), unfinished.end(), [&](Participant p) {
    Game::Nodes won = game.playedBy(p);
    for (std::uint32_t node = 0; node < won.size(); ++node) {
      const State& state = unfolding.nodes[node].state;
      // One who has only outputs ahead cannot be locked. With marks it has to play, since it may wake the
      // idle.
      won[node] = won[node] || (lts.model().marked() ? !lts.busy(state, p)
                                                     : !lts.model().ahead().reads(lts.process(state, p)));
    }
    return game.alwaysReaches(std::move(won), allowance);
  });
}

}  // namespace racetrack
