#include "kernel/game.hpp"

#include <algorithm>

#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// Where the channel is read for every queue in which it is not empty.
Game::Nodes whereRead(const Lts& lts, const Unfolding& unfolding, Channel channel) {
  Game::Nodes read;
  for (std::uint32_t node = 0; node < unfolding.nodes.size(); ++node) {
    lts.budget().tick();
    // One read has two edges if it may or may not empty the channel.
    std::set<Label> labels;
    for (const Communication& step : unfolding.stepsFrom(node)) {
      if (step.reads() && lts.setup().channel(step.message()) == channel) labels.insert(step.label);
    }
    read.push_back(labels.size() == lts.contents().headCount(lts.content(unfolding.at(node).queue, channel)));
  }
  return read;
}

}  // namespace

Game::Game(const Lts& lts, const Unfolding& unfolding, const EdgeFilter& keep)
    : lts_(&lts), unfolding_(&unfolding) {
  for (std::uint32_t node = 0; node < unfolding.nodes.size(); ++node) {
    const State& state = unfolding.at(node);
    for (const std::uint32_t edge : unfolding.graph.edges(node)) {
      if (keep && !keep(node, edge)) continue;
      const Communication step = unfolding.step(edge);
      if (!step.usesChannel()) {
        if (!step.fails() && isSurelyLive(lts, state, step))
          options_.push_back({node, step.player, Channel{kNone}, true, {unfolding.graph.target(edge)}});
        continue;
      }
      const Channel channel = lts.setup().channel(step.message());
      if (!step.sends()) {
        const auto watched = readiness(lts, state, step.player).watched;
        if (std::binary_search(watched.begin(), watched.end(), step.message())) continue;
        read_.insert(channel);
      }
      const bool sameRead = !step.sends() && !options_.empty() && options_.back().node == node &&
                            !options_.back().sends && options_.back().channel == channel;
      if (!sameRead) options_.push_back({node, step.player, channel, step.sends(), {}});
      options_.back().targets.push_back(unfolding.graph.target(edge));
    }
  }
  // Most edges lead to newer nodes, so this order settles the fixed points sooner.
  std::reverse(options_.begin(), options_.end());
}

// The nodes from which `won` can be reached for sure. A loop may be gone round if it reads `drained` and
// never writes it, since each queue is finite.
Game::Nodes Game::attractor(const Nodes& won, std::optional<Channel> drained) const {
  for (Nodes hoped(won.size(), true);;) {
    Nodes reached = won;
    for (bool grew = true; grew;) {
      grew = false;
      for (const Option& option : options_) {
        unfolding_->graph.budget().tick();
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

Game::Nodes Game::playedBy(Participant participant) const {
  Nodes played(unfolding_->nodes.size());
  for (const Option& option : options_)
    played[option.node] = played[option.node] || option.player == participant;
  return played;
}

Game::Nodes Game::reading(Channel channel) const {
  Nodes read(unfolding_->nodes.size());
  for (const Option& option : options_)
    read[option.node] = read[option.node] || (!option.sends && option.channel == channel);
  return read;
}

Game::Nodes Game::winning(Nodes won, const Allowance& allowance) const {
  const Nodes all(won.size(), true);
  for (Nodes before; won != before && won != all && !allowance.spent();) {
    before = won;
    won = attractor(won, std::nullopt);
    for (auto channel = read_.begin(); channel != read_.end() && won != all && !allowance.spent(); ++channel)
      won = attractor(won, *channel);
  }
  return won;
}

bool Game::alwaysReaches(Nodes won, const Allowance& allowance) const {
  won = winning(std::move(won), allowance);
  return std::find(won.begin(), won.end(), false) == won.end();
}

Game::Nodes Game::served(Participant participant) const {
  Nodes won = playedBy(participant);
  for (std::uint32_t node = 0; node < won.size(); ++node)
    won[node] = won[node] || !lts_->busy(unfolding_->at(node), participant);
  return won;
}

bool Game::alwaysMoves(Participant participant, const Allowance& allowance) const {
  return alwaysReaches(served(participant), allowance);
}

bool Game::alwaysReads(const Allowance& allowance) const {
  for (std::uint32_t channel = 0; channel < lts_->setup().channelCount(); ++channel) {
    if (!alwaysReaches(whereRead(*lts_, *unfolding_, Channel{channel}), allowance)) return false;
  }
  return true;
}

}  // namespace racetrack
