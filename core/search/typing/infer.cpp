#include "search/typing/infer.hpp"

#include <algorithm>

#include "search/explore/sets.hpp"
#include "search/freedom/locks.hpp"
#include "search/freedom/reduced_search.hpp"
#include "search/typing/check.hpp"
#include "search/typing/obstacles.hpp"
#include "search/typing/races_last.hpp"
#include "search/typing/round_robin.hpp"

namespace racetrack {
namespace {

constexpr std::uint64_t kShareOfWaking = 8;

// A closed unfolding has one player at each node, so it is a type graph as it stands.
Minimal<TypeId> typeOf(const Unfolding& unfolding, TypeId& root) {
  const Digraph& shape = unfolding.graph;
  std::vector<TypeId> ids(shape.size());
  std::uint32_t count = 0;
  for (std::uint32_t node = 0; node < shape.size(); ++node)
    ids[node] = TypeId{shape.successors(node).empty() ? 0 : ++count};
  TypeGraph graph;
  std::vector<Branch<TypeId>> branches;
  for (std::uint32_t node = 0; node < shape.size(); ++node) {
    if (ids[node] == TypeId{}) continue;
    branches.clear();
    for (const std::uint32_t edge : shape.edges(node)) {
      const Communication step = unfolding.step(edge);
      branches.push_back({step.action, step.peer, step.label, ids[shape.target(edge)]});
    }
    graph.add(unfolding.step(shape.firstEdge(node)).player, branches);
  }
  Minimal<TypeId> minimal = minimise<TypeId>(graph, std::span(ids).first(1), shape.budget());
  root = minimal.image[index(ids.front())];
  return minimal;
}

}  // namespace

Inference::Inference(Semantics& semantics, const Loops& loops, const State& start, Switches switches)
    : semantics_(&semantics), loops_(&loops), start_(start), switches_(switches) {}

std::optional<Inferred> Inference::attempt(Effort effort, Schedules schedules) {
  effort_ = effort;
  return trySchedules(MayGo(*semantics_, switches_, effort.share(kShareOfWaking)), schedules);
}

std::optional<Inferred> Inference::blockedBy(std::optional<Obstacle> obstacle) {
  if (!obstacle) return std::nullopt;
  return Inferred{std::nullopt, confirm(*semantics_, start_, std::move(*obstacle), switches_)};
}

std::optional<Inferred> Inference::trySchedules(const MayGo& mayGo, Schedules schedules) {
  if (switches_.fair && loops_->race()) {
    RacesLast racesLast(mayGo, *loops_);
    if (auto found = unfold(mayGo, racesLast.start(semantics_->lts(), start_), racesLast.schedule()))
      return found;
    if (schedules == Schedules::First) return std::nullopt;
  }
  CausalSchedule causal(mayGo, *loops_, CausalSchedule::Reading::Always);
  if (auto found = unfold(mayGo, causal.start(start_), causal.schedule())) return found;
  if (schedules == Schedules::First) return std::nullopt;
  if (auto found = diveInto(mayGo, causal.start(start_), causal.schedule())) return found;
  for (const CausalSchedule::Reading reading : CausalSchedule::kReadingsForSets) {
    if (auto found = unfoldCausallyOverSets(mayGo, reading, effort_)) return found;
  }
  if (auto found = unfold(mayGo, {0, start_}, roundRobin(mayGo, 1))) return found;
  if (auto found = unfold(mayGo, {0, start_}, roundRobin(mayGo, 2 + effort_.round))) return found;
  const Expand fairly = roundRobin(mayGo, kNone);
  if (auto found = unfold(mayGo, {0, start_}, fairly)) return found;
  if (auto found = diveInto(mayGo, {0, start_}, fairly)) return found;
  if (auto found = unfoldSets({0, start_}, fairly, effort_)) return found;
  if (effort_.round == 0) return std::nullopt;
  if (auto found = switches_.fair ? std::nullopt : diveInto(mayGo, {0, start_}, fairly, Choices::Stubborn))
    return found;
  return tryPriorities(mayGo);
}

// Each rotation of the participants, forwards and backwards.
std::optional<Inferred> Inference::tryPriorities(const MayGo& mayGo) {
  std::vector<Participant> order = semantics_->lts().unfinished(start_);
  const Allowance allowance = effort_.forSets().allow(semantics_->budget());
  for (std::size_t tried = 0; tried < 2 * order.size() && !allowance.spent(); ++tried) {
    if (tried == order.size()) std::reverse(order.begin(), order.end());
    if (auto found = unfoldSets({0, start_}, byPriority(mayGo, order), effort_.share(4))) return found;
    std::rotate(order.begin(), order.begin() + 1, order.end());
  }
  return std::nullopt;
}

// A type with more branches than its session is mostly telling queues apart, which sets of them need not do.
void Inference::shrink(Typing& typing) {
  const MayGo mayGo(*semantics_, switches_, effort_.share(kShareOfWaking));
  // Before a server chooses, each client sends once more than its process says.
  const std::uint64_t slack = switches_.fair ? 2 : 1;
  // Single queues are easier to read, so sets have to earn their place.
  const auto cost = [](const Typing& t) {
    return t.graph().branchCount() * (t.derivation().overSets ? 2 : 1);
  };
  for (const CausalSchedule::Reading reading : CausalSchedule::kReadingsForSets) {
    if (typing.graph().branchCount() <= slack * branchesOf(semantics_->lts(), start_)) return;
    std::optional<Inferred> other = unfoldCausallyOverSets(mayGo, reading, effort_.coarse());
    if (other && other->typing && cost(*other->typing) < cost(typing)) typing = std::move(*other->typing);
  }
}

std::optional<Inferred> Inference::unfoldCausallyOverSets(const MayGo& mayGo, CausalSchedule::Reading reading,
                                                          Effort effort) {
  CausalSchedule causal(mayGo, *loops_, reading);
  return unfoldSets(causal.start(start_), causal.schedule(), effort);
}

std::optional<Inferred> Inference::unfold(const MayGo& mayGo, const Node& start, const Expand& schedule) {
  const Exploration found = explore(semantics_->lts(), start, schedule, effort_.allow(semantics_->budget()));
  if (found.ending == Ending::Failed) return blockedBy(obstacleAfter(mayGo, start_, found.traceToFailure()));
  if (found.ending == Ending::Closed) {
    const auto stall =
        switches_.fair ? findStall(semantics_->lts(), found.unfolding, switches_.noOrphans) : std::nullopt;
    if (stall) return blockedBy(omissionAfter(found.unfolding.traceTo(stall->node), stall->due));
    if (auto proposed = propose(found.unfolding)) return proposed;
  }
  if (switches_.fair) return std::nullopt;
  return blockedBy(starvationIn(mayGo, found.unfolding));
}

std::optional<Inferred> Inference::unfoldSets(Node start, const Expand& schedule, Effort effort) {
  start.state = semantics_->lift(start.state);
  std::optional<Inferred> proposed;
  exploreSets(*semantics_, start, schedule, effort, [&](const Unfolding& closed) {
    proposed = propose(closed);
    return proposed.has_value();
  });
  return proposed;
}

std::optional<Inferred> Inference::diveInto(const MayGo& mayGo, const Node& start, const Expand& schedule,
                                            Choices choices) {
  Budget& budget = semantics_->budget();
  const Effort each = effort_.forEachOf(choices == Choices::Stubborn ? 8 : 2);
  Random random(effort_.round);
  std::optional<Obstacle> shortest;
  for (const Allowance all = effort_.allow(budget); !all.spent();) {
    const Dive path = dive(semantics_->lts(), start, schedule, random, each.allow(budget), choices);
    if (auto stuck = path.failed ? obstacleAfter(mayGo, start_, path.trace) : std::nullopt)
      return blockedBy(std::move(stuck));
    if (switches_.fair) continue;
    anyCycle(path, false, each.allow(budget), [&](std::size_t from, std::span<const Communication> cycle) {
      if (shortest && from + cycle.size() >= shortest->trace.size() + shortest->cycle.size()) return true;
      std::optional<Obstacle> found = starvationOn(mayGo, path.at(from), cycle);
      if (!found) return false;
      found->trace.assign(path.trace.data(), path.trace.data() + from);
      shortest = std::move(found);
      return true;
    });
  }
  return blockedBy(std::move(shortest));
}

std::optional<Inferred> Inference::propose(const Unfolding& unfolding) {
  TypeId root{};
  const TypeGraph graph = typeOf(unfolding, root).graph;
  Rules rules(semantics_->setup(), graph, root, switches_);
  if (!rules.bounded()) return std::nullopt;
  // The check of a type from single queues meets no more judgements than the unfolding has nodes.
  std::optional<Checked> checked =
      attemptCheck(*semantics_, rules, start_, effort_.times(unfolding.overSets ? 1 : 4));
  if (!checked && unfolding.overSets) checked = attemptCheck(*semantics_, rules, start_, effort_.next());
  if (!checked) return std::nullopt;
  if (checked->typing) return Inferred{std::move(checked->typing), std::nullopt};
  if (!checked->refusal) return std::nullopt;
  const Refusal::Evidence& evidence = checked->refusal->evidence();
  if (evidence.omission) {
    const Goal due{.start = checked->refusal->judgement().state,
                   .mover = evidence.omission->participant,
                   .readingFrom = evidence.omission->sender};
    return blockedBy(omissionAfter(evidence.trace, due));
  }
  // Whether a message stays unread does not depend on the type, so one that fails on nothing else tells.
  if (evidence.cycle.empty()) return std::nullopt;
  return blockedBy(Obstacle{.reason = Reason::Orphan, .trace = evidence.trace, .cycle = evidence.cycle});
}

std::optional<Obstacle> Inference::omissionAfter(const Trace& trace, const Goal& due) const {
  if (std::optional<Lock> lock = lockAfter(semantics_->lts(), start_, trace))
    return obstacleOf(std::move(*lock));
  std::optional<Obstacle> obstacle =
      omissionOf(MayGo(*semantics_, switches_, effort_.share(kShareOfWaking)), due, effort_);
  if (obstacle) obstacle->trace = trace;
  return obstacle;
}

std::optional<Obstacle> Inference::starvationIn(const MayGo& mayGo, const Unfolding& unfolding) const {
  const Lts& lts = semantics_->lts();
  const Allowance allowance = effort_.allow(lts.budget());
  for (const Participant starved : lts.unfinished(start_)) {
    const EdgeFilter without = [&](std::uint32_t, std::uint32_t edge) {
      return unfolding.step(edge).player != starved;
    };
    const Components components(unfolding.graph, without);
    std::vector<bool> tried(components.count());
    for (std::uint32_t node = 0; node < unfolding.nodes.size(); ++node) {
      lts.budget().tick();
      const std::uint32_t component = components.of(node);
      const State& state = unfolding.at(node);
      if (!components.cyclic(component) || tried[component] || !lts.busy(state, starved)) continue;
      tried[component] = true;
      const Trace cycle = unfolding.along(shortestCycle(unfolding.graph, node, without).value());
      if (std::optional<Obstacle> obstacle = starvationOn(mayGo, state, cycle)) {
        obstacle->trace = unfolding.traceTo(node);
        return obstacle;
      }
      if (allowance.spent()) break;
    }
    if (allowance.spent()) break;
  }
  return std::nullopt;
}

std::optional<Inferred> infer(Semantics& semantics, Switches switches, std::uint32_t rounds) {
  const Loops loops(semantics.setup());
  const State start = semantics.lts().initial();
  Inference inference(semantics, loops, start, switches);
  ReducedSearch reduced(semantics, loops, start, false);
  bool settled = false;
  const bool crowded = loops.race() && semantics.lts().unfinished(start).size() >= kCrowd;
  const auto lockedBy = [&](Lock lock) {
    return std::optional<Inferred>(
        {std::nullopt, confirm(semantics, start, obstacleOf(std::move(lock)), switches)});
  };
  return inRounds(effortFor(semantics.lts(), start), rounds, [&](Effort effort) {
    std::optional<Inferred> result = crowded ? inference.attempt(effort, Schedules::First) : std::nullopt;
    if (auto lock = crowded && !result ? diveForLock(semantics.lts(), start, effort) : std::nullopt)
      return lockedBy(std::move(*lock));
    if (!result) result = inference.attempt(effort);
    if (result && result->typing) inference.shrink(*result->typing);
    if (result && (result->typing || (*result->obstacle)->reason == Reason::Locked)) return result;
    // A lock says more than any other obstacle, so it is looked for even when one of those is known.
    settled = settled || reduced.resume(effort.times(4).allow(semantics.budget())) || reduced.probe(effort);
    std::optional<Lock> lock = reduced.lock();
    if (!result && !settled && !crowded) lock = diveForLock(semantics.lts(), start, effort);
    return lock ? lockedBy(std::move(*lock)) : result;
  });
}

}  // namespace racetrack
