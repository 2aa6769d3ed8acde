#include "kernel/freedom/reduced_graph.hpp"

#include <algorithm>

#include "kernel/bottoms.hpp"
#include "kernel/game.hpp"
#include "semantics/message_flow.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// Whether the movers include all who can move among the seeds and those whom they depend on.
bool followsAllOf(const Lts& lts, const State& state, std::span<const Participant> seeds,
                  std::vector<Participant> movers) {
  std::sort(movers.begin(), movers.end());
  const auto leftOut = [&](Participant p) {
    return !std::binary_search(movers.begin(), movers.end(), p) && lts.enabled(state, p);
  };
  if (seeds.size() == 1 && !leftOut(seeds.front()) && wakers(lts, state, seeds.front()).empty()) return true;
  return seeds.empty() || !leftOut(dependencies(lts, state, seeds, leftOut).back());
}

// Until one of the node's movers moves, the participant cannot be locked: it has only outputs ahead, or it is
// idle and stays so.
bool isSafe(const Lts& lts, const Unfolding& members, std::uint32_t node, Participant participant) {
  const State& state = members.at(node);
  if (!lts.setup().ahead().reads(lts.process(state, participant))) return true;
  if (lts.busy(state, participant)) return false;
  std::vector<Participant> movers;
  for (const std::uint32_t edge : members.graph.edges(node)) movers.push_back(members.step(edge).player);
  return followsAllOf(lts, state, disturbers(lts, state, participant), std::move(movers));
}

// Over single queues we choose every step, so it is enough to look where no edge leads out.
bool isNobodyIgnored(const Lts& lts, const Unfolding& members) {
  return !anyBottom(members, [&](const Bottom& bottom) {
    const std::uint32_t node = bottom.nodes().front();
    const auto ignored = [&](Participant p) { return !bottom.moves(p) && !isSafe(lts, members, node, p); };
    return lts.setup().participantSets().find(members.at(node).unfinished, {}, ignored).has_value();
  });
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
        excluded[node] = balance->excludes(members.at(node));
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
                         [&](std::uint32_t node) { return !lts.busy(members.at(node), p); });
  };
  if (!noOrphans && std::all_of(all.begin(), all.end(), movesOrIsSafe)) return true;
  // Without marks this asks for more.
  if ((!noOrphans && !lts.setup().hasOptionalInputs()) || !std::all_of(all.begin(), all.end(), movesIfBusy))
    return false;
  for (std::uint32_t channel = 0; noOrphans && channel < lts.setup().channelCount(); ++channel) {
    const auto empty = [&](std::uint32_t node) {
      return lts.content(members.at(node).queue, Channel{channel}) == Content{};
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
    cases.push_back(successor);
    if (!successor.step.usesChannel()) continue;
    const Channel channel = lts.setup().channel(successor.step.message());
    const Content left = lts.content(successor.node.state.queue, channel);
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

std::optional<Unfolding> unfoldReduced(Semantics& semantics, const ReducedGraph& reduced,
                                       const State& start) {
  const auto known = [&](Participant p) { return index(p) < semantics.setup().participantCount(); };
  if (!std::all_of(reduced.movers.begin(), reduced.movers.end(), known)) return std::nullopt;
  std::span<const Participant> rest = reduced.movers;
  const MemberRule rule = [&](const Lts& lts, std::uint32_t member, const Node& node, auto& successors) {
    if (member >= reduced.counts.size() || reduced.counts[member] > rest.size()) return false;
    const auto movers = rest.first(reduced.counts[member]);
    rest = rest.subspan(movers.size());
    followMovers(semantics, lts, node.state, movers, reduced.keepsAll, successors);
    if (followsAllOf(lts, node.state, movers, {movers.begin(), movers.end()})) return true;
    if (!reduced.followsFlow || reduced.states.overSets) return false;
    std::vector<Participant> exposed(movers.begin(), movers.end());
    std::erase_if(exposed, [&](Participant p) { return !canBeWoken(lts, node.state, p); });
    return followsAllOf(lts, node.state, exposed, {movers.begin(), movers.end()});
  };
  return unfoldClosed(semantics, reduced.states, semantics.lts(), {0, start}, rule);
}

bool showsLockFreedom(Semantics& semantics, const ReducedGraph& reduced, const State& start, bool noOrphans,
                      const Allowance& allowance) {
  if (!reduced.keepsAll && (noOrphans || !reduced.balances.empty())) return false;
  const std::optional<Unfolding> members = unfoldReduced(semantics, reduced, start);
  if (!members) return false;
  const Lts& lts = ltsOf(semantics, *members);
  if (!members->overSets) return noOrphans ? !findStall(lts, *members, true) : isNobodyIgnored(lts, *members);
  const std::optional<Game::Nodes> excluded = excludedAmong(semantics, *members, start, reduced.balances);
  return excluded && isGameWon(lts, *members, *excluded, noOrphans, allowance);
}

}  // namespace racetrack
