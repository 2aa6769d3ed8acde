#include "search/properties/settle.hpp"

#include <array>
#include <utility>

#include "search/assertions/sightings.hpp"
#include "search/diagrams/diagram_runs.hpp"
#include "search/diagrams/saturation.hpp"
#include "search/explore/certificates.hpp"
#include "search/explore/reach.hpp"
#include "search/freedom/verify.hpp"

namespace racetrack {
namespace {

class PropertySearch {
 public:
  PropertySearch(Semantics& semantics, Properties& properties, std::function<bool()> enough,
                 Coverage* coverage)
      : semantics_(&semantics),
        lts_(&semantics.lts()),
        properties_(&properties),
        enough_(std::move(enough)),
        coverage_(coverage),
        space_(semantics),
        sightings_(semantics, properties.assertions(), [this](Sighting found) { show(std::move(found)); }) {}

  bool attempt(Effort effort) {
    effort_ = effort;
    space_.grow(effort.times(8).allow(lts_->budget()));
    if (!space_.states().closed() && lts_->setup().isPlain()) tryTyping();
    properties_->accept(StateGraph::accept(space_), effort.ticks);
    if (!enough_() && !lts_->setup().isPlain()) showDiagram();
    if (!enough_()) probeForStalls(space_.states());
    const Questions asked = properties_->asked();
    if (asked.others && !enough_()) showLassos();
    if (asked.others && !enough_()) showRandomRuns();
    if (asked.assertions && !enough_()) showSightings();
    // The game over sets of queues knows nothing of kept sets.
    if (!enough_() && !lts_->setup().modelling().keepsSets) showSets();
    return enough_();
  }

 private:
  // Under the weakest rules, first with the premise that shows every message read.
  void tryTyping() {
    for (std::optional<Switches>& rules : untried_) {
      std::optional<Inferred> found = rules ? infer(*semantics_, *rules, effort_.round + 1) : std::nullopt;
      if (!found) continue;
      const bool noOrphans = rules->noOrphans;
      rules.reset();
      if (!found->typing) continue;
      untried_.back().reset();
      typed_ = LockFreedom::accept(*semantics_, noOrphans, {FreeGroup::accept(std::move(*found->typing))});
      properties_->accept(typed_.value());
    }
    if (typed_)
      properties_->accept(StateGraph::accept(*semantics_, *typed_->groups().front().typing()).value(),
                          effort_.ticks);
    if (properties_->stalls().locksSettled() || !properties_->stalls().locks().empty()) return;
    const std::optional<Verified> verified = verifyBriefly(*semantics_, effort_.round + 1);
    if (verified && verified->lock) properties_->accept(*verified->lock);
    if (verified && verified->freedom) properties_->accept(*verified->freedom);
  }

  void showDiagram() {
    // A small model is left to the plain search, whose runs are the shortest.
    constexpr std::uint32_t kFewStates = 4000;
    if (space_.states().size() < kFewStates || space_.states().closed()) return;
    if (!saturation_) saturation_.emplace(*semantics_, lts_->initial());
    const Effort share = effort_.times(saturation_->isOutgrown() ? 8 : saturation_->isNarrow() ? 128 : 32);
    if (!diagram_) diagram_ = saturation_->resumeAndShow(share);
    if (!diagram_) return;
    if (!runs_) runs_.emplace(*diagram_);
    // With all states at hand, it is the likeliest to settle the rest.
    diagram_->sets().allow(share.times(8).allow(lts_->budget()));
    try {
      properties_->accept(*diagram_, [this](Diagram set) { return runs_->runInto(set); });
    } catch (const OutOfTurn&) {
      return;
    }
    runs_.reset();
    diagram_.reset();
  }

  // Where the graph goes on, sets of queues may still show that a move is never made.
  void probeForStalls(const Unfolding& states) {
    constexpr std::uint64_t kProbes = 8;
    if (properties_->stalls().settled()) return;
    probe(*lts_, states, true, effort_.times(4).allow(lts_->budget()), [&](const Stall& stall) {
      const Goal& due = stall.due;
      if (!properties_->stalls().isOpen(due)) return false;
      std::optional<ClosedGraph> never = reach(*semantics_, *lts_, due, effort_.share(kProbes)).never;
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

  template <class Evidence>
  void show(Evidence evidence) {
    properties_->accept(sure(Accepted<Evidence>::accept(*semantics_, lts_->initial(), std::move(evidence)),
                             "the evidence for a property"));
  }

  void offer(const State& state, const std::function<Trace()>& trace, std::span<const Communication> cycle) {
    if (repeatForEver(*semantics_, state, cycle)) show(Lasso{trace(), {cycle.begin(), cycle.end()}});
  }

  // A cycle that lengthens the queue is no cycle of the graph, but a path back to the same network.
  void showLassos() {
    const Unfolding& graph = space_.states();
    std::vector<std::pair<std::uint32_t, std::uint32_t>> arrivals{{kNone, kNone}};
    graph.forEachEdge([&](std::uint32_t node, const Communication&, std::uint32_t edge) {
      if (graph.graph.target(edge) == arrivals.size()) arrivals.emplace_back(node, edge);
    });
    const auto stepsBetween = [&](std::uint32_t from, std::uint32_t to) {
      Trace steps;
      for (; to != from; to = arrivals[to].first) steps.push_back(graph.step(arrivals[to].second));
      return Trace(steps.rbegin(), steps.rend());
    };
    const Allowance allowance = effort_.times(4).allow(lts_->budget());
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

  // For what lies too deep to be met breadth first.
  void showRandomRuns() {
    Random random(effort_.round);
    const Effort each = effort_.forEachOf(4);
    std::vector<Trace> runs;
    for (const Allowance all = effort_.times(4).allow(lts_->budget()); !all.spent() && !enough_();) {
      const Dive path = diveAtUnevenSpeeds(*lts_, random, each.allow(lts_->budget()));
      anyCycle(path, false, each.allow(lts_->budget()),
               [&](std::size_t from, std::span<const Communication> cycle) {
                 offer(
                     path.at(from), [&] { return Trace(path.trace.data(), path.trace.data() + from); },
                     cycle);
                 return enough_();
               });
      runs.push_back(path.trace);
    }
    const StateSpace along(*semantics_, runs);
    properties_->accept(StateGraph::accept(along), effort_.ticks);
    if (!enough_()) probeForStalls(along.states());
  }

  void showSightings() {
    if (coverage_ != nullptr)
      coverage_->steps = size32(space_.states().traceTo(space_.states().size() - 1)) - 1;
    sightings_.withShortChannels(space_.states(), effort_);
    if (coverage_ != nullptr) coverage_->messages = sightings_.covered();
    // Short runs come first, since they are the clearer evidence.
    if (effort_.round >= 2) sightings_.alongRandomRuns(effort_);
  }

  // Once some channel is known to grow, the others are likely to hold no more than was seen.
  void showSets() {
    std::vector<std::uint32_t> seen;
    bool grows = false;
    for (std::uint32_t channel = 0; channel < lts_->setup().channelCount(); ++channel) {
      const Growth::Bound& bound = properties_->growth().boundOf(Channel{channel});
      grows = grows || bound.unbounded;
      seen.push_back(bound.unbounded ? 0 : bound.atLeast + 1);
    }
    const auto shows = [&](const Unfolding& closed) {
      properties_->accept(sure(StateGraph::accept(*semantics_, closedGraphOf(*semantics_, closed)),
                               "a closed graph of states"),
                          effort_.ticks);
      return enough_();
    };
    if (!grows) seen.clear();
    exploreSets(*semantics_, {0, semantics_->lift(lts_->initial())}, allMovesOverSets(*semantics_),
                effort_.times(2), shows, seen);
  }

  Semantics* semantics_;
  const Lts* lts_;
  Properties* properties_;
  std::function<bool()> enough_;
  Coverage* coverage_;
  Effort effort_;
  StateSpace space_;
  SightingSearch sightings_;
  std::optional<Saturation> saturation_;
  std::unique_ptr<StateDiagram> diagram_;
  std::optional<DiagramRuns> runs_;
  std::optional<LockFreedom> typed_;
  std::array<std::optional<Switches>, 2> untried_{Switches{Races::Stable, true, true},
                                                  Switches{Races::Stable, false, true}};
};

}  // namespace

void settle(Semantics& semantics, Properties& properties, const std::function<bool()>& enough,
            Coverage* coverage) {
  PropertySearch search(semantics, properties, enough, coverage);
  // Without a type to fall back on, sets of queues should get their turn soon.
  const Effort first = effortFor(semantics.lts(), semantics.lts().initial());
  inRounds(semantics.setup().isPlain() ? first : first.share(16), kNone,
           [&](Effort effort) { return search.attempt(effort); });
}

}  // namespace racetrack
