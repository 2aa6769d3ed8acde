#include "search/properties/settle.hpp"

#include <array>
#include <utility>

#include "search/assertions/sightings.hpp"
#include "search/diagrams/diagram_runs.hpp"
#include "search/diagrams/saturation.hpp"
#include "search/freedom/verify.hpp"
#include "search/properties/narrow_search.hpp"

namespace racetrack {
namespace {

class PropertySearch {
 public:
  PropertySearch(Semantics& semantics, Properties& properties, std::function<bool()> enough,
                 Coverage* coverage)
      : semantics_(&semantics),
        lts_(&semantics.lts()),
        properties_(&properties),
        prober_(semantics, properties, std::move(enough)),
        coverage_(coverage),
        space_(semantics),
        narrow_(semantics, properties, prober_),
        sightings_(semantics, properties.assertions(),
                   [this](Sighting found) { prober_.show(std::move(found)); }) {}

  bool attempt(Effort effort) {
    effort_ = effort;
    const Questions asked = properties_->asked();
    const bool narrows = lts_->setup().isPlain() && asked.others;
    const bool isInfinite = narrows && !prober_.likelyLengths().empty();
    space_.grow((isInfinite ? effort.share(8) : effort.times(8)).allow(lts_->budget()));
    if (!space_.states().closed() && lts_->setup().isPlain()) tryTyping();
    properties_->accept(StateGraph::accept(space_), effort.ticks);
    if (!prober_.enough() && !lts_->setup().isPlain()) showDiagram();
    if (!prober_.enough()) prober_.probeForStalls(space_, effort);
    if (asked.others && !prober_.enough()) prober_.lookForLassos(space_.states(), effort);
    if (asked.others && !prober_.enough()) prober_.playRandomRuns(effort);
    if (asked.assertions && !prober_.enough()) showSightings();
    if (!prober_.enough() && narrows) narrow_.attempt(effort);
    // The game over sets of queues knows nothing of kept sets.
    if (!prober_.enough() && !narrows && !lts_->setup().modelling().keepsSets) showSets();
    return prober_.enough();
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

  void showSightings() {
    if (coverage_ != nullptr)
      coverage_->steps = size32(space_.states().traceTo(space_.states().size() - 1)) - 1;
    sightings_.withShortChannels(space_.states(), effort_);
    if (coverage_ != nullptr) coverage_->messages = sightings_.covered();
    // Short runs come first, since they are the clearer evidence.
    if (effort_.round >= 2) sightings_.alongRandomRuns(effort_);
  }

  void showSets() {
    const auto shows = [&](const Unfolding& closed) {
      prober_.showSets(closed, effort_);
      return prober_.enough();
    };
    exploreSets(*semantics_, {0, semantics_->lift(lts_->initial())}, Scope{}.overSets(*semantics_),
                effort_.times(2), shows, prober_.likelyLengths());
  }

  Semantics* semantics_;
  const Lts* lts_;
  Properties* properties_;
  Prober prober_;
  Coverage* coverage_;
  Effort effort_;
  StateSpace space_;
  NarrowSearch narrow_;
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
