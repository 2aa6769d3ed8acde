#include "kernel/progress.hpp"

#include <algorithm>
#include <set>

#include "kernel/fairness.hpp"
#include "kernel/family.hpp"
#include "kernel/game.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// Whether the movers include all who can move among the seeds and those whom they depend on.
bool followsAllOf(const Lts& lts, const State& state, std::span<const Participant> seeds,
                  std::vector<Participant> movers) {
  std::sort(movers.begin(), movers.end());
  const auto leftOut = [&](Participant p) {
    return !std::binary_search(movers.begin(), movers.end(), p) && !lts.moves(state, p).empty();
  };
  if (seeds.size() == 1 && !leftOut(seeds.front()) && wakers(lts, state, seeds.front()).empty()) return true;
  return seeds.empty() || !leftOut(dependencies(lts, state, seeds, leftOut).back());
}

// Until one of the node's movers moves, the participant cannot be locked: it has only outputs ahead, or it is
// idle and stays so.
bool isSafe(const Lts& lts, const Unfolding& members, std::uint32_t node, Participant participant) {
  const State& state = members.nodes[node].state;
  if (!lts.model().ahead().reads(lts.process(state, participant))) return true;
  if (lts.busy(state, participant)) return false;
  std::vector<Participant> movers;
  for (std::uint32_t edge = members.graph.firstEdge(node); edge < members.graph.endEdge(node); ++edge)
    movers.push_back(members.steps[edge].player);
  return followsAllOf(lts, state, disturbers(lts, state, participant), std::move(movers));
}

// Over single queues we choose every step, so it is enough to look where no edge leads out.
bool isNobodyIgnored(const Lts& lts, const Unfolding& members) {
  const Digraph& graph = members.graph;
  const Components components(graph);
  for (std::uint32_t component = 0; component < components.count(); ++component) {
    std::set<Participant> moving;
    bool bottom = true;
    for (const std::uint32_t node : components.members(component)) {
      for (std::uint32_t edge = graph.firstEdge(node); bottom && edge < graph.endEdge(node); ++edge) {
        lts.budget().tick();
        bottom = components.of(graph.target(edge)) == component;
        if (bottom) moving.insert(members.steps[edge].player);
      }
    }
    if (!bottom) continue;
    const std::uint32_t node = components.members(component).front();
    for (const Participant participant : lts.unfinished(members.nodes[node].state)) {
      if (moving.count(participant) == 0 && !isSafe(lts, members, node, participant)) return false;
    }
  }
  return true;
}

// Nothing if some weights are no balance.
std::optional<Game::Nodes> excludedAmong(Semantics& semantics, const Unfolding& members, const State& start,
                                         const std::vector<Weights>& balances) {
  Game::Nodes excluded(members.nodes.size());
  for (const Weights& weights : balances) {
    std::optional<Balance> balance = Balance::accept(semantics, start, weights);
    if (!balance) return std::nullopt;
    for (std::uint32_t node = 0; node < excluded.size(); ++node) {
      if (members.graph.successors(node).empty() && !excluded[node])
        excluded[node] = balance->excludes(members.nodes[node].state);
    }
  }
  return excluded;
}

bool isGameWon(const Lts& lts, const Unfolding& members, const Game::Nodes& excluded, bool noOrphans,
               const Allowance& allowance) {
  const Game game(lts, members);
  const auto alwaysReaches = [&](Game::Nodes won, const NodeTest& excused) {
    for (std::uint32_t node = 0; node < won.size(); ++node) {
      lts.budget().tick();
      won[node] = won[node] || excluded[node] || excused(node);
    }
    return game.alwaysReaches(std::move(won), allowance);
  };
  const std::vector<Participant> all = lts.unfinished(members.nodes.front().state);
  const auto movesOrIsSafe = [&](Participant p) {
    return alwaysReaches(game.playedBy(p), [&](std::uint32_t node) { return isSafe(lts, members, node, p); });
  };
  const auto movesIfBusy = [&](Participant p) {
    return alwaysReaches(game.playedBy(p),
                         [&](std::uint32_t node) { return !lts.busy(members.nodes[node].state, p); });
  };
  if (!noOrphans && std::all_of(all.begin(), all.end(), movesOrIsSafe)) return true;
  // Without marks this asks for more.
  if ((!noOrphans && !lts.model().marked()) || !std::all_of(all.begin(), all.end(), movesIfBusy))
    return false;
  for (std::uint32_t channel = 0; noOrphans && channel < lts.model().channelCount(); ++channel) {
    const auto empty = [&](std::uint32_t node) {
      return lts.content(members.nodes[node].state.queue, Channel{channel}) == Content{};
    };
    if (!alwaysReaches(game.reading(Channel{channel}), empty)) return false;
  }
  return true;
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

void followMovers(Semantics& semantics, const Lts& lts, const State& state,
                  std::span<const Participant> movers, bool keepsAll, std::vector<Successor>& successors) {
  for (const Participant mover : movers) {
    for (const Move& move : lts.moves(state, mover))
      successors.push_back(
          {move.step, {0, keepsAll ? lts.after(state, move) : afterForgetting(lts, state, move)}});
  }
  if (semantics.overSets(lts)) splitOnEmptiness(semantics, successors);
}

std::optional<Unfolding> unfoldSchedule(Semantics& semantics, const Schedule& schedule, const State& start) {
  const auto known = [&](Participant p) { return index(p) < semantics.model().participantCount(); };
  if (!std::all_of(schedule.movers.begin(), schedule.movers.end(), known)) return std::nullopt;
  std::span<const Participant> rest = schedule.movers;
  const FamilyRule rule = [&](const Lts& lts, std::uint32_t member, const Node& node, auto& successors) {
    if (member >= schedule.counts.size() || schedule.counts[member] > rest.size()) return false;
    const auto movers = rest.first(schedule.counts[member]);
    rest = rest.subspan(movers.size());
    followMovers(semantics, lts, node.state, movers, schedule.keepsAll, successors);
    return followsAllOf(lts, node.state, movers, {movers.begin(), movers.end()});
  };
  return unfoldClosed(semantics, schedule.states, semantics.lts(), {0, start}, rule);
}

bool showsLockFreedom(Semantics& semantics, const Schedule& schedule, const State& start, bool noOrphans,
                      const Allowance& allowance) {
  if (!schedule.keepsAll && (noOrphans || !schedule.balances.empty())) return false;
  const std::optional<Unfolding> members = unfoldSchedule(semantics, schedule, start);
  if (!members) return false;
  const Lts& lts = ltsOf(semantics, *members);
  if (!members->overSets)
    return noOrphans ? !findUnfairness(lts, *members, {.noOrphans = true}) : isNobodyIgnored(lts, *members);
  const std::optional<Game::Nodes> excluded = excludedAmong(semantics, *members, start, schedule.balances);
  return excluded && isGameWon(lts, *members, *excluded, noOrphans, allowance);
}

}  // namespace racetrack
