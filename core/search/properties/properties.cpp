#include "search/properties/properties.hpp"

#include <stdexcept>

#include "base/on_demand.hpp"
#include "kernel/family.hpp"
#include "kernel/progress.hpp"
#include "search/explore_sets.hpp"
#include "search/families.hpp"
#include "search/infer.hpp"
#include "search/verify.hpp"
#include "semantics/lasso.hpp"

namespace racetrack {
namespace {

bool allMoves(const Lts& lts, const Node& node, std::vector<Successor>& successors) {
  for (const Move& move : lts.moves(node.state))
    successors.push_back({move.step, {0, lts.after(node.state, move)}});
  return true;
}

class PropertySearch {
 public:
  PropertySearch(Semantics& semantics, Properties& properties)
      : semantics_(&semantics), lts_(&semantics.lts()), properties_(&properties) {}

  // False if the graph of states did not close.
  bool settlesByStates(Effort effort) {
    effort_ = effort;
    const Exploration found = exploreStates();
    if (found.ending == Ending::Closed) show({*lts_, found.unfolding, found.last, true});
    return found.ending == Ending::Closed;
  }

  void round(Effort effort) {
    effort_ = effort;
    const Exploration found = exploreStates();
    const StateGraph graph{*lts_, found.unfolding, found.last, true};
    if (!graph.closed()) tryTyping();
    show(graph);
    if (!properties_->settled()) showLassos(graph);
    if (!properties_->settled()) showRandomLassos();
    if (!properties_->settled()) showSets();
  }

 private:
  Exploration exploreStates() {
    return explore(*lts_, {0, lts_->initial()}, allMoves, effort_.times(8).allow(lts_->budget()));
  }

  void show(const StateGraph& graph) {
    properties_->stalls.look(graph, effort_);
    if (properties_->stalls.lockFree()) properties_->races.noteLockFree();
    properties_->growth.look(graph, effort_);
    properties_->branches.look(graph);
    properties_->races.look(graph);
  }

  // Under the weakest rules, first with the premise that shows every message read.
  void tryTyping() {
    Stalls& stalls = properties_->stalls;
    for (std::optional<Switches>& rules : untried_) {
      std::optional<Inferred> found = rules ? infer(*semantics_, *rules, effort_.round + 1) : std::nullopt;
      if (!found) continue;
      rules.reset();
      if (!found->typing) continue;
      untried_.back().reset();
      stalls.noteLockFree();
      if (found->typing->switches().noOrphans) stalls.noteOrphanFree();
      typing_ = std::move(found->typing);
    }
    if (typing_)
      show({ltsOf(*semantics_, typing_->derivation()), typing_->derivation(),
            size32(typing_->derivation().nodes), false});
    if (stalls.locksSettled() || !stalls.locks().empty()) return;
    const std::optional<Verified> verified = verifyBriefly(*semantics_, effort_.round + 1);
    if (verified && verified->lock) stalls.note(**verified->lock);
    if (verified && !verified->lock) stalls.noteLockFree();
  }

  void offer(const State& state, const std::function<Trace()>& trace, std::span<const Communication> cycle) {
    if (!repeatForEver(*semantics_, state, cycle)) return;
    const Lasso lasso{trace(), {cycle.begin(), cycle.end()}};
    properties_->growth.look(lasso);
    properties_->races.look(lasso);
  }

  // A cycle that lengthens the queue is no cycle of the graph, but a path back to the same network.
  void showLassos(const StateGraph& graph) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> arrivals{{kNone, kNone}};
    graph.forEachEdge([&](std::uint32_t node, const Communication&, std::uint32_t edge) {
      if (graph.states.graph.target(edge) == arrivals.size()) arrivals.emplace_back(node, edge);
    });
    const auto stepsBetween = [&](std::uint32_t from, std::uint32_t to) {
      Trace steps;
      for (; to != from; to = arrivals[to].first) steps.push_back(graph.states.steps[arrivals[to].second]);
      return Trace(steps.rbegin(), steps.rend());
    };
    const Allowance allowance = effort_.times(4).allow(lts_->budget());
    for (std::uint32_t node = 1; node < graph.size() && !allowance.spent() && !properties_->settled();
         ++node) {
      for (std::uint32_t above = arrivals[node].first; above != kNone && !allowance.spent();
           above = arrivals[above].first) {
        lts_->budget().tick();
        if (graph.at(above).network == graph.at(node).network)
          offer(
              graph.at(above), [&] { return stepsBetween(0, above); }, stepsBetween(above, node));
      }
    }
  }

  // For cycles that are too long to be met breadth first.
  void showRandomLassos() {
    Random random(effort_.round);
    const Effort each = effort_.share(std::uint64_t{2} << std::min(effort_.round, 16U));
    for (const Allowance all = effort_.times(2).allow(lts_->budget()); !all.spent();) {
      const Dive path = dive(*lts_, {0, lts_->initial()}, allMoves, random, each.allow(lts_->budget()));
      anyCycle(path, false, each.allow(lts_->budget()),
               [&](std::size_t from, std::span<const Communication> cycle) {
                 offer(
                     path.nodes[from].state,
                     [&] { return Trace(path.steps.data(), path.steps.data() + from); }, cycle);
                 return properties_->settled();
               });
    }
  }

  void showSets() {
    const Expand split = [this](const Lts& lts, const Node& node, std::vector<Successor>& successors) {
      allMoves(lts, node, successors);
      splitOnEmptiness(*semantics_, successors);
      return true;
    };
    exploreSets(
        *semantics_, {0, semantics_->lift(lts_->initial())}, split, effort_.times(2),
        [&](const Unfolding& proposed) {
          const auto rule = [&](const Lts& lts, std::uint32_t, const Node& node, auto& next) {
            return split(lts, node, next);
          };
          const std::optional<Unfolding> closed =
              unfoldClosed(*semantics_, familyOf(*semantics_, proposed), *lts_, {0, lts_->initial()}, rule);
          if (!closed)
            throw std::logic_error("the kernel refused a family of states that the search had closed");
          show({semantics_->setLts(), *closed, size32(closed->nodes), true});
          return properties_->settled();
        });
  }

  Semantics* semantics_;
  const Lts* lts_;
  Properties* properties_;
  Effort effort_;
  std::optional<Typing> typing_;
  std::array<std::optional<Switches>, 2> untried_{Switches{Races::Stable, true, true},
                                                  Switches{Races::Stable, false, true}};
};

}  // namespace

void settle(Semantics& semantics, Properties& properties, const std::function<bool()>& enough) {
  const Effort effort = effortFor(semantics.lts(), semantics.lts().initial());
  if (!PropertySearch(semantics, properties).settlesByStates(effort))
    settleInRounds(semantics, properties, enough);
}

RACETRACK_ON_DEMAND void settleInRounds(Semantics& semantics, Properties& properties,
                                        const std::function<bool()>& enough) {
  PropertySearch search(semantics, properties);
  for (Effort effort = effortFor(semantics.lts(), semantics.lts().initial()); !enough();
       effort = effort.next())
    search.round(effort);
}

}  // namespace racetrack
