#include "search/freedom/reduced_search.hpp"

#include <algorithm>

#include "search/explore/certificates.hpp"
#include "search/explore/explorer.hpp"
#include "search/explore/reach.hpp"
#include "search/explore/walker.hpp"
#include "search/freedom/locks.hpp"
#include "semantics/lasso.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

ReducedSearch::ReducedSearch(Semantics& semantics, const Loops& loops, const State& start, bool orphans,
                             Wakers wakers)
    : semantics_(&semantics),
      lts_(&semantics.lts()),
      loops_(&loops),
      orphans_(orphans),
      fakeRaces_(wakers),
      states_(semantics.setup(), Node{0, start}) {}

bool ReducedSearch::resume(const Allowance& allowance) {
  const Expand reduced = [&](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
    if (const std::optional<Goal> due = plainlyOutOfReach(node.state)) {
      found_ = evidenceOf(lts, states_, {states_.expanded(), *due});
      return false;
    }
    followMovers(*semantics_, lts, node.state, persistentSet(lts, *loops_, node.state, fakeRaces_), orphans_,
                 successors);
    return true;
  };
  while (!found_ && explore(*lts_, states_, reduced, allowance) != Ending::Failed) {
    if (!mendIgnoring() && states_.closed()) return true;
    if (allowance.spent()) break;
  }
  return found_.has_value();
}

std::optional<Goal> ReducedSearch::plainlyOutOfReach(const State& state) const {
  if (!orphans_) {
    const std::vector<Participant> locked = lockedForGood(*lts_, state, Helpers::WakersOnly);
    return locked.empty() ? std::nullopt : std::optional(moveOf(locked.front(), state));
  }
  for (const Channel channel : lts_->occupied(state.queue)) {
    const ChannelEnds ends = lts_->setup().ends(channel);
    if (!lts_->setup().ahead().readsFrom(lts_->process(state, ends.receiver), ends.sender))
      return readOf(ends, state);
  }
  return std::nullopt;
}

// One who has only outputs ahead cannot be locked, so it may be ignored, unless what it sends is in question.
std::vector<Goal> ReducedSearch::ignoredIn(const Bottom& bottom) const {
  const State state = states_.at(bottom.nodes().front());
  std::vector<Goal> ignored;
  // The first who is busy either gets to move or is locked, so the list can end there.
  const auto collect = [&](Participant p) {
    return !bottom.moves(p) && (orphans_ || lts_->setup().ahead().reads(lts_->process(state, p))) &&
           ignored.emplace_back(moveOf(p, state)).isDue(*lts_, state);
  };
  if (lts_->setup().participantSets().find(state.unfinished, {}, collect) || !orphans_) return ignored;
  for (const Channel channel : lts_->occupied(state.queue)) {
    if (Goal read = readOf(lts_->setup().ends(channel), state); !bottom.makes(read))
      ignored.push_back(std::move(read));
  }
  return ignored;
}

// False if the node had all those moves already.
bool ReducedSearch::expandFor(std::uint32_t node, Participant ignored) {
  const State state = states_.at(node);
  std::vector<Participant> movers;
  for (const Communication& step : states_.stepsFrom(node)) movers.push_back(step.player);
  movers.erase(std::unique(movers.begin(), movers.end()), movers.end());
  const std::size_t before = movers.size();
  std::vector<Participant> seeds = disturbers(*lts_, state, ignored);
  seeds.insert(seeds.begin(), ignored);
  for (const Participant needed : dependencies(*lts_, state, seeds)) {
    if (lts_->enabled(state, needed) && std::find(movers.begin(), movers.end(), needed) == movers.end())
      movers.push_back(needed);
  }
  if (movers.size() == before) return false;
  std::vector<Successor> successors;
  followMovers(*semantics_, *lts_, state, movers, orphans_, successors);
  states_.expand(node, successors);
  return true;
}

// False if no bottom ignores anybody.
bool ReducedSearch::mendIgnoring() {
  bool mended = false;
  anyBottom(states_, [&](const Bottom& bottom) {
    for (const Goal& ignored : ignoredIn(bottom)) {
      bool grew = false;
      for (const std::uint32_t node : bottom.nodes()) grew = expandFor(node, ignored.mover.value()) || grew;
      if (!grew && !ignored.isDue(*lts_, ignored.start)) continue;
      if (!grew) found_ = evidenceOf(*lts_, states_, {bottom.nearest(), ignored});
      mended = true;
      break;
    }
    return found_.has_value();
  });
  return mended;
}

bool ReducedSearch::probe(Effort effort) {
  constexpr std::uint64_t kProbes = 16;
  return racetrack::probe(*lts_, states_, orphans_, effort.allow(lts_->budget()), [&](const Stall& stall) {
    const Goal& due = stall.due;
    const bool asked = orphans_ ? due.readingFrom.has_value() : !lts_->enabled(due.start, due.mover.value());
    if (asked && reach(*semantics_, *lts_, due, effort.share(kProbes)).never)
      found_ = evidenceOf(*lts_, states_, stall);
    return found_.has_value();
  });
}

std::uint32_t ReducedSearch::longestChannel() const {
  constexpr std::uint32_t kStatesLookedAt = 256;
  std::uint32_t longest = 0;
  for (std::uint32_t node = states_.size() - std::min(states_.size(), kStatesLookedAt); node < states_.size();
       ++node) {
    const Queue queue = states_.at(node).queue;
    for (const Channel channel : lts_->occupied(queue))
      longest = std::max(longest, lts_->contents().shortest(lts_->content(queue, channel)));
  }
  return longest;
}

bool ReducedSearch::seemsEndless() const {
  constexpr std::uint32_t kRuns = 8;
  constexpr std::uint64_t kTicks = 10'000;
  const std::uint32_t frontier = states_.size() - states_.expanded();
  for (std::uint32_t number = 0; number < kRuns; ++number) {
    const std::uint32_t last = states_.size() - 1 - frontier / kRuns * number;
    const Path path =
        shortestPath(states_.graph, 0, [last](std::uint32_t node) { return node == last; }).value_or(Path{});
    Run run;
    run.trace = states_.along(path);
    run.nodes.push_back(states_.nodes[0]);
    for (const std::uint32_t edge : path) run.nodes.push_back(states_.nodes[states_.graph.target(edge)]);
    // No state is twice on a shortest path, so a cycle that repeats must lengthen the queue.
    const auto repeats = [&](std::size_t from, std::span<const Communication> cycle) {
      return repeatForEver(*semantics_, run.at(from), cycle).has_value();
    };
    if (anyCycle(run, false, {lts_->budget(), kTicks}, repeats)) return true;
  }
  return false;
}

ReducedGraph ReducedSearch::certificate() const {
  ReducedGraph reduced = reducedGraphOf(*semantics_, states_);
  reduced.keepsAll = orphans_;
  reduced.followsFlow = fakeRaces_.anyFound();
  return reduced;
}

}  // namespace racetrack
