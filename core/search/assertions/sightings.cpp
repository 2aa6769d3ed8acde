#include "search/assertions/sightings.hpp"

#include "search/explore/certificates.hpp"
#include "search/explore/reach.hpp"
#include "search/explore/walker.hpp"

namespace racetrack {
namespace {

Expand withChannelsUpTo(std::uint32_t most) {
  return [most](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    allMoves(lts, node, successors);
    std::erase_if(successors, [&](const Successor& next) {
      return next.step.sends() && lts.contents().longest(lts.content(next.node.state.queue, next.step.player,
                                                                     next.step.peer)) > most;
    });
    return true;
  };
}

// Of a sample of its nodes.
std::uint32_t longestChannelIn(const Lts& lts, const Unfolding& states) {
  constexpr std::uint32_t kLookedAt = 2000;
  std::uint32_t longest = 0;
  for (std::uint32_t node = 0; node < states.size(); node += 1 + states.size() / kLookedAt) {
    const Queue queue = states.at(states.size() - 1 - node).queue;
    for (const Channel channel : lts.occupied(queue))
      longest = std::max(longest, lts.contents().longest(lts.content(queue, channel)));
  }
  return longest;
}

}  // namespace

std::vector<const Query*> SightingSearch::openQueries() const {
  std::vector<const Query*> open;
  const std::vector<Query>& all = assertions_->queries().all;
  for (std::uint32_t number = 0; number < all.size(); ++number) {
    if (!assertions_->findingOf(number).settled()) open.push_back(&all[number]);
  }
  return open;
}

void SightingSearch::withShortChannels(const Unfolding& seen, Effort effort) {
  const Lts& lts = semantics_->lts();
  const std::uint32_t longest = longestChannelIn(lts, seen);
  for (const Allowance all = effort.times(4).allow(lts.budget()); covered_ + 1 < longest; ++covered_) {
    if (!states_) states_.emplace(lts.setup(), Node{0, lts.initial()});
    if (explore(lts, *states_, withChannelsUpTo(covered_ + 1), all) != Ending::Closed) return;
    const Digraph parents = states_->parents();
    for (const Query* query : openQueries()) {
      if (query->kind == Query::Kind::CutOff) {
        lookForCutOff(*query, *states_, parents, query->needed ? effort : effort.share(4));
      } else if (const auto node = firstHolding(lts, *states_, query->formula)) {
        show_({*query, states_->traceTo(*node)});
      }
    }
    states_.reset();
  }
}

// Longer channels may let a node out after all, so each is only a suspect.
void SightingSearch::lookForCutOff(const Query& query, const Unfolding& states, const Digraph& parents,
                                   Effort effort) {
  const Lts& lts = semantics_->lts();
  const std::vector<bool> suspect = whereCutOff(lts, states, parents, query.formula);
  const Allowance all = effort.times(2).allow(lts.budget());
  std::uint32_t met = 0;
  std::uint32_t next = 0;
  for (std::uint32_t node = 0; node < states.size() && !all.spent(); ++node) {
    if (!suspect[node] || met++ < next) continue;
    next += 1 + next / 4;
    const std::optional<Unfolding> after = findClosed(*semantics_, lts, {0, states.at(node)},
                                                      avoiding(*semantics_, query.formula), effort.share(2));
    if (after) return show_({query, states.traceTo(node), closedGraphOf(*semantics_, *after)});
  }
}

void SightingSearch::alongRandomRuns(Effort effort) {
  const Lts& lts = semantics_->lts();
  Random random(effort.round);
  const Effort each = effort.forEachOf(2);
  for (const Allowance all = effort.allow(lts.budget()); !all.spent();) {
    const Dive run = dive(lts, {0, lts.initial()}, allMoves, random, each.allow(lts.budget()));
    for (const Query* query : openQueries()) {
      if (query->kind != Query::Kind::Holding || !query->needed) continue;
      TruthOf truthOf(lts, query->formula);
      const auto found = std::find_if(run.nodes.begin(), run.nodes.end(),
                                      [&](const Node& node) { return truthOf(node.state) == Truth::Yes; });
      if (found != run.nodes.end())
        show_({*query, Trace(run.trace.begin(), run.trace.begin() + (found - run.nodes.begin()))});
    }
  }
}

}  // namespace racetrack
