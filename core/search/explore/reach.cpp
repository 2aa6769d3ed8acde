#include "search/explore/reach.hpp"

#include "search/explore/certificates.hpp"
#include "search/explore/sets.hpp"
#include "search/explore/walker.hpp"
#include "semantics/causes.hpp"

namespace racetrack {
namespace {

Expand pursuing(const Goal& goal) {
  return [&goal](const Lts& lts, const Node& node, auto& successors) {
    return goal.pursue(lts, node, successors);
  };
}

Communication stepThatReaches(const Lts& lts, const Goal& goal, const Node& last) {
  std::vector<Successor> successors;
  goal.pursue(lts, last, successors);
  return successors.back().step;
}

Trace runTo(const Lts& lts, const Goal& goal, const Exploration& failed) {
  Trace run = failed.traceToFailure();
  run.push_back(stepThatReaches(lts, goal, failed.unfolding.nodes[failed.unfolding.expanded()]));
  return run;
}

std::optional<Trace> diveForRun(const Lts& lts, const Goal& goal, Effort effort) {
  Random random(effort.round);
  const Effort each = effort.forEachOf(2);
  for (const Allowance all = effort.allow(lts.budget()); !all.spent();) {
    Dive path = dive(lts, {0, goal.start}, pursuing(goal), random, each.allow(lts.budget()));
    if (!path.failed && path.trace.empty()) break;
    if (!path.failed) continue;
    path.trace.push_back(stepThatReaches(lts, goal, path.nodes.back()));
    return causesOf(lts, goal.start, path.trace, {path.trace.back().player});
  }
  return std::nullopt;
}

std::optional<Unfolding> findClosedSets(Semantics& semantics, const Lts& lts, Node start,
                                        const Expand& expand, Effort effort) {
  if (!semantics.overSets(lts)) start.state = semantics.lift(start.state);
  std::optional<Unfolding> found;
  exploreSets(semantics, start, expand, effort.share(2), [&](Unfolding closed) {
    found = std::move(closed);
    return true;
  });
  return found;
}

}  // namespace

Reach reach(Semantics& semantics, const Lts& lts, const Goal& goal, Effort effort) {
  if (!semantics.overSets(lts)) {
    const Exploration found = explore(lts, {0, goal.start}, pursuing(goal), effort.allow(lts.budget()));
    if (found.ending == Ending::Closed) return {std::nullopt, closedGraphOf(semantics, found.unfolding)};
    if (found.ending == Ending::Failed) return {runTo(lts, goal, found), std::nullopt};
    if (auto run = goal.mover ? diveForRun(lts, goal, effort) : std::nullopt)
      return {std::move(run), std::nullopt};
  }
  const std::optional<Unfolding> closed =
      findClosedSets(semantics, lts, {0, goal.start}, pursuing(goal), effort);
  return {std::nullopt, closed ? std::optional(closedGraphOf(semantics, *closed)) : std::nullopt};
}

std::optional<Trace> shortestRun(const Lts& lts, const Goal& goal, const Allowance& allowance) {
  const Exploration found = explore(lts, {0, goal.start}, pursuing(goal), allowance);
  return found.ending == Ending::Failed ? std::optional(runTo(lts, goal, found)) : std::nullopt;
}

std::optional<Unfolding> findClosed(Semantics& semantics, const Lts& lts, const Node& start,
                                    const Expand& expand, Effort effort) {
  const bool single = !semantics.overSets(lts);
  Exploration exact = explore(lts, start, expand, effort.allow(semantics.budget()));
  exact.unfolding.overSets = !single;
  if (exact.ending == Ending::Closed) return std::move(exact.unfolding);
  if (exact.ending == Ending::Failed && single) return std::nullopt;
  return findClosedSets(semantics, lts, start, expand, effort);
}

}  // namespace racetrack
