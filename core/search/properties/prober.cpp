#include "search/properties/prober.hpp"

#include <utility>

#include "search/explore/certificates.hpp"
#include "search/explore/explorer.hpp"
#include "search/explore/reach.hpp"
#include "search/explore/walker.hpp"

namespace racetrack {

void Prober::showSets(const Unfolding& closed, Effort effort, Scope scope, const Excluder& excluder) {
  properties_->accept(
      sure(StateGraph::accept(*semantics_, closedGraphOf(*semantics_, closed), scope, excluder),
           "a closed graph of states"),
      effort.ticks);
}

void Prober::probeForStalls(const StateSpace& space, Effort effort) {
  const Unfolding& states = space.states();
  const Scope scope = space.scope();
  constexpr std::uint64_t kProbes = 8;
  if (properties_->stalls().settled()) return;
  probe(*lts_, states, scope.showsAllStalls(), effort.times(4).allow(lts_->budget()),
        [&](const Stall& stall) {
          const Goal& due = stall.due;
          if (!properties_->stalls().isOpen(due) || !scope.showsAllOf(due.mover.value())) return false;
          std::optional<ClosedGraph> never = reach(*semantics_, *lts_, due, effort.share(kProbes)).never;
          if (!never) return false;
          const Trace trace = states.traceTo(stall.node);
          if (due.readingFrom) {
            show(Orphan{trace, due.unread(*lts_, due.start), std::move(*never)});
          } else {
            show(Lock{trace, due.mover.value(), std::move(*never)});
          }
          return false;
        });
}

void Prober::offer(const State& state, const std::function<Trace()>& trace,
                   std::span<const Communication> cycle) {
  if (repeatForEver(*semantics_, state, cycle)) show(Lasso{trace(), {cycle.begin(), cycle.end()}});
}

void Prober::lookForLassos(const Unfolding& graph, Effort effort) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> arrivals{{kNone, kNone}};
  graph.forEachEdge([&](std::uint32_t node, const Communication&, std::uint32_t edge) {
    if (graph.graph.target(edge) == arrivals.size()) arrivals.emplace_back(node, edge);
  });
  const auto stepsBetween = [&](std::uint32_t from, std::uint32_t to) {
    Trace steps;
    for (; to != from; to = arrivals[to].first) steps.push_back(graph.step(arrivals[to].second));
    return Trace(steps.rbegin(), steps.rend());
  };
  const Allowance allowance = effort.times(4).allow(lts_->budget());
  for (std::uint32_t node = 1; node < graph.size() && !allowance.spent() && !enough_(); ++node) {
    for (std::uint32_t above = arrivals[node].first; above != kNone && !allowance.spent();
         above = arrivals[above].first) {
      lts_->budget().tick();
      if (graph.at(above).network == graph.at(node).network)
        offer(
            graph.at(above), [&] { return stepsBetween(0, above); }, stepsBetween(above, node));
    }
  }
}

void Prober::playRandomRuns(Effort effort) {
  Random random(effort.round);
  const Effort each = effort.forEachOf(4);
  std::vector<Trace> runs;
  for (const Allowance all = effort.times(4).allow(lts_->budget()); !all.spent() && !enough_();) {
    const Dive path = diveAtUnevenSpeeds(*lts_, random, each.allow(lts_->budget()));
    anyCycle(path, false, each.allow(lts_->budget()),
             [&](std::size_t from, std::span<const Communication> cycle) {
               offer(
                   path.at(from), [&] { return Trace(path.trace.data(), path.trace.data() + from); }, cycle);
               return enough_();
             });
    runs.push_back(path.trace);
  }
  const StateSpace along(*semantics_, runs);
  properties_->accept(StateGraph::accept(along), effort.ticks);
  if (!enough_()) probeForStalls(along, effort);
}

std::vector<std::uint32_t> Prober::likelyLengths() const {
  std::vector<std::uint32_t> lengths;
  bool grows = false;
  for (std::uint32_t channel = 0; channel < lts_->setup().channelCount(); ++channel) {
    const Growth::Bound& bound = properties_->growth().boundOf(Channel{channel});
    grows = grows || bound.unbounded;
    lengths.push_back(bound.unbounded ? 0 : bound.atLeast + 1);
  }
  if (!grows) lengths.clear();
  return lengths;
}

}  // namespace racetrack
