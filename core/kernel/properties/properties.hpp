#pragma once

#include <vector>

#include "kernel/assertions/assertions.hpp"
#include "kernel/properties/growth.hpp"
#include "kernel/properties/races.hpp"
#include "kernel/properties/unused_branches.hpp"

namespace racetrack {

// The properties of a session, the kinds of its races and its assertions, as far as they are known. All start
// unknown, and only what the kernel has accepted of this very session changes that. They can be asked after
// the budget has run out.
class Properties {
 public:
  Properties(const Session& written, Semantics& semantics, Questions asked = {})
      : lts_(&semantics.lts()),
        asked_(asked),
        stalls_(*lts_, asked),
        assertions_(*lts_),
        growth_(semantics),
        branches_(written, *lts_),
        races_(written, semantics) {}

  // Each gives false, and changes nothing, if the evidence is about something else. What is costly to read
  // from a graph may take about so many ticks.
  bool accept(const StateGraph& graph, std::uint64_t ticks) {
    if (&graph.lts.setup() != &lts_->setup()) return false;
    stalls_.accept(graph, ticks);
    if (asked_.assertions) assertions_.accept(graph, ticks);
    if (!asked_.others) return true;
    races_.accept(stalls_);
    growth_.accept(graph, ticks);
    branches_.accept(graph);
    races_.accept(graph, ticks);
    return true;
  }

  // Throws `OutOfTurn` when the diagram's allowance is spent, and keeps what it has settled by then.
  bool accept(StateDiagram& diagram, const RunFinder& finder) {
    if (!diagram.subject().isWholeOf(*lts_)) return false;
    if (asked_.assertions) assertions_.accept(diagram, finder);
    stalls_.accept(diagram, finder);
    races_.accept(stalls_);
    if (asked_.assertions) assertions_.addNotes(diagram, finder);
    return true;
  }

  bool accept(const Accepted<Lasso>& lasso) {
    if (!lasso.subject().isWholeOf(*lts_)) return false;
    growth_.accept(lasso);
    races_.accept(lasso);
    return true;
  }

  bool accept(const Accepted<Sighting>& sighting) {
    if (!sighting.subject().isWholeOf(*lts_)) return false;
    assertions_.accept(sighting);
    return true;
  }
  // Lock-freedom, a lock or an orphan.
  template <class Verdict>
  bool accept(const Verdict& verdict) {
    if (!verdict.subject().isWholeOf(*lts_)) return false;
    stalls_.accept(verdict);
    races_.accept(stalls_);
    return true;
  }

  [[nodiscard]] Subject subject() const { return {&lts_->setup(), lts_->initial(), {}}; }
  [[nodiscard]] Questions asked() const { return asked_; }
  [[nodiscard]] const Assertions& assertions() const { return assertions_; }
  [[nodiscard]] const Stalls& stalls() const { return stalls_; }
  [[nodiscard]] const Growth& growth() const { return growth_; }
  [[nodiscard]] const UnusedBranches& branches() const { return branches_; }
  [[nodiscard]] const std::vector<Race>& races() const { return races_.races(); }
  [[nodiscard]] bool settled() const {
    return stalls_.settled() && (!asked_.assertions || assertions_.settled()) &&
           (!asked_.others || (growth_.settled() && branches_.settled() && races_.settled()));
  }

 private:
  const Lts* lts_;
  Questions asked_;
  Stalls stalls_;
  Assertions assertions_;
  Growth growth_;
  UnusedBranches branches_;
  RaceFacts races_;
};

}  // namespace racetrack
