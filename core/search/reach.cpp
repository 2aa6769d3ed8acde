#include "search/reach.hpp"

#include <stdexcept>

#include "kernel/family.hpp"
#include "search/explore_sets.hpp"
#include "search/families.hpp"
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

std::optional<Unfolding> findClosedSets(Semantics& semantics, const Node& start, const Expand& expand,
                                        Effort effort) {
  std::optional<Unfolding> found;
  exploreSets(semantics, start, expand, effort.share(2), [&](Unfolding closed) {
    found = std::move(closed);
    return true;
  });
  return found;
}

}  // namespace

Reach findRun(const Lts& lts, const Goal& goal, const Allowance& allowance) {
  Exploration found = explore(lts, {0, goal.start}, pursuing(goal), allowance);
  if (found.ending == Ending::Closed) return {std::nullopt, std::move(found.unfolding)};
  if (found.ending == Ending::Open) return {};
  Trace run = found.unfolding.traceTo(found.last);
  run.push_back(stepThatReaches(lts, goal, found.unfolding.nodes[found.last]));
  return {std::move(run), std::nullopt};
}

Reach reach(Semantics& semantics, const Lts& lts, const Goal& goal, Effort effort) {
  State start = goal.start;
  if (!semantics.overSets(lts)) {
    Reach found = findRun(lts, goal, effort.allow(lts.budget()));
    if (found.run || found.never) return found;
    start = semantics.lift(start);
  }
  return {std::nullopt, findClosedSets(semantics, {0, start}, pursuing(goal), effort)};
}

std::optional<Trace> diveForRun(const Lts& lts, const Goal& goal, Effort effort) {
  Random random(effort.round);
  const Effort each = effort.share(std::uint64_t{2} << std::min(effort.round, 16U));
  for (const Allowance all = effort.allow(lts.budget()); !all.spent();) {
    Dive path = dive(lts, {0, goal.start}, pursuing(goal), random, each.allow(lts.budget()));
    if (!path.failed && path.steps.empty()) break;
    if (!path.failed) continue;
    path.steps.push_back(stepThatReaches(lts, goal, path.nodes.back()));
    return causesOf(lts, goal.start, path.steps, {path.steps.back().player});
  }
  return std::nullopt;
}

MoveSearch runForMove(Semantics& semantics, const State& state, Participant participant, Effort effort) {
  const Goal goal = moveOf(participant, state);
  if (std::optional<Trace> run = diveForRun(semantics.lts(), goal, effort)) return {std::move(run), true};
  Reach found = reach(semantics, semantics.lts(), goal, effort);
  if (found.never && !isOutOfReach(semantics, semantics.lts(), goal, familyOf(semantics, *found.never)))
    throw std::logic_error("the kernel refused a closed family that the search had found");
  const bool settled = found.run || found.never;
  return {std::move(found.run), settled};
}

std::optional<Unfolding> findClosed(Semantics& semantics, const Node& start, const Expand& expand,
                                    Effort effort) {
  Exploration single = explore(semantics.lts(), start, expand, effort.allow(semantics.budget()));
  if (single.ending == Ending::Closed) return std::move(single.unfolding);
  if (single.ending == Ending::Failed) return std::nullopt;
  return findClosedSets(semantics, {start.tag, semantics.lift(start.state)}, expand, effort);
}

}  // namespace racetrack
