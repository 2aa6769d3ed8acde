#include "kernel/progress.hpp"

#include <algorithm>
#include <set>

#include "kernel/family.hpp"
#include "kernel/races.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// A way on from a node that every queue of its set has: one send, or the read of whatever heads one channel.
struct Option {
  std::uint32_t node;
  Channel channel;
  bool sends;
  std::vector<std::uint32_t> targets;
};

using Nodes = std::vector<bool>;

std::optional<Unfolding> unfoldPersistent(Semantics& semantics, const Schedule& schedule,
                                          const State& start) {
  const auto movesOfPlayer = [&](const Lts& lts, std::uint32_t member, const Node& node,
                                 std::vector<Successor>& successors) {
    if (member >= schedule.players.size()) return false;
    const std::optional<Participant> player = schedule.players[member];
    if (!player) return node.state.unfinished == SetId{};
    for (const Move& move : lts.moves(node.state, *player))
      successors.push_back({move.step, {0, lts.after(node.state, move)}});
    splitOnEmptiness(semantics, successors);
    return !successors.empty() && wakers(lts, node.state, *player).empty();
  };
  return unfoldClosed(semantics, schedule.states, semantics.lts(), {0, start}, movesOfPlayer);
}

std::vector<Option> optionsOf(const Lts& lts, const Unfolding& unfolding) {
  std::vector<Option> options;
  for (std::uint32_t node = 0; node < unfolding.nodes.size(); ++node) {
    const State& state = unfolding.nodes[node].state;
    for (std::uint32_t edge = unfolding.graph.firstEdge(node); edge < unfolding.graph.endEdge(node); ++edge) {
      const Communication& step = unfolding.steps[edge];
      const Channel channel = lts.model().channel(step.message());
      if (!step.sends()) {
        const auto watched = readiness(lts, state, step.player).watched;
        if (std::binary_search(watched.begin(), watched.end(), step.message())) continue;
      }
      const bool sameRead = !step.sends() && !options.empty() && options.back().node == node &&
                            options.back().channel == channel;
      if (!sameRead) options.push_back({node, channel, step.sends(), {}});
      options.back().targets.push_back(unfolding.graph.target(edge));
    }
  }
  // Most edges lead to newer nodes, so this order settles the fixed points sooner.
  std::reverse(options.begin(), options.end());
  return options;
}

// The nodes from which `won` can be reached for sure. A loop may be gone round if it reads `drained` and
// never writes it, since each queue is finite.
Nodes attractor(const std::vector<Option>& options, const Nodes& won, std::optional<Channel> drained,
                Budget& budget) {
  for (Nodes hoped(won.size(), true);;) {
    Nodes reached = won;
    for (bool grew = true; grew;) {
      grew = false;
      for (const Option& option : options) {
        budget.tick();
        if (reached[option.node] || (option.channel == drained && option.sends)) continue;
        const Nodes& good = option.channel == drained ? hoped : reached;
        if (std::all_of(option.targets.begin(), option.targets.end(),
                        [&](std::uint32_t target) { return good[target]; })) {
          reached[option.node] = grew = true;
        }
      }
    }
    if (reached == hoped || !drained) return reached;
    hoped = std::move(reached);
  }
}

bool alwaysGetsToPlay(Participant p, const Lts& lts, const Unfolding& unfolding,
                      const std::vector<Option>& options, const Allowance& allowance) {
  Nodes won;
  for (const Node& node : unfolding.nodes)
    won.push_back(!lts.model().ahead().reads(lts.process(node.state, p)));
  std::set<Channel> channels;
  for (const Option& option : options) {
    if (unfolding.steps[unfolding.graph.firstEdge(option.node)].player == p) won[option.node] = true;
    if (!option.sends) channels.insert(option.channel);
  }
  const Nodes all(won.size(), true);
  for (Nodes before; won != before && won != all;) {
    before = won;
    won = attractor(options, won, std::nullopt, lts.budget());
    for (auto channel = channels.begin(); channel != channels.end() && won != all && !allowance.spent();
         ++channel) {
      won = attractor(options, won, *channel, lts.budget());
    }
  }
  return won == all;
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
  const std::vector<Option> options = optionsOf(lts, unfolding);
  const std::vector<Participant> unfinished = lts.unfinished(start);
  return std::all_of(unfinished.begin(), unfinished.end(), [&](Participant p) {
    return !allowance.spent() && alwaysGetsToPlay(p, lts, unfolding, options, allowance);
  });
}

}  // namespace racetrack
