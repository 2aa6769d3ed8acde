#include "kernel/projection/flaw.hpp"

#include <algorithm>

namespace racetrack {
namespace {

const TypeGraph& typeOf(const Lts& lts) { return lts.setup().session().types.graph; }

bool isLive(const Lts& lts, Configuration at, const Communication& step) {
  return offers(typeOf(lts), at.type, step) && (step.sends() || lts.ready(at.queue, step.message()));
}

std::optional<Configuration> afterRun(const Lts& lts, const Trace& steps) {
  const TypeRun run(lts, steps);
  return run.taken() == steps.size() ? std::optional(run.last()) : std::nullopt;
}

// False too if that does not show within a number of configurations.
bool neverPlaysFrom(const Lts& lts, Configuration start, Participant participant) {
  constexpr std::uint32_t kMostConfigurations = 100'000;
  const TypeGraph& graph = typeOf(lts);
  const Players players(graph, lts.setup().participantSets(), lts.budget());
  InternTable<2> met(lts.budget());
  met.intern({index(start.type), index(start.queue)});
  for (std::uint32_t next = 0; next < met.size(); ++next) {
    lts.budget().tick();
    const Configuration at{TypeId{met[next][0]}, Queue{met[next][1]}};
    if (!lts.setup().participantSets().contains(players.of(at.type), participant)) continue;
    if (graph.player(at.type) == participant || next > kMostConfigurations) return false;
    lts.forEachLive(at.queue, graph, at.type, graph.player(at.type),
                    [&](const Communication& step, TypeId rest) {
                      met.intern({index(rest), index(lts.after(at.queue, step))});
                    });
  }
  return true;
}

// Either `shape` or `branches` fails at once, or the participant is busy and never plays again.
bool isUninformed(const Lts& lts, Configuration at, const Communication& step) {
  const TypeGraph& graph = typeOf(lts);
  if (at.type != TypeId{} && graph.player(at.type) == step.player)
    return step.sends() ? !offers(graph, at.type, step) : graph.direction(at.type) == Action::Send;
  const bool busy = step.sends() || lts.content(at.queue, step.peer, step.player) != Content{};
  return busy && neverPlaysFrom(lts, at, step.player);
}

bool isWitnessed(const Lts& lts, const Flaw& flaw, Participant participant) {
  Trace own = stepsOf(participant, flaw.run);
  for (const Communication& step : stepsOf(participant, flaw.waking)) own.push_back(step);
  return std::any_of(flaw.witnesses.begin(), flaw.witnesses.end(), [&](const Trace& witness) {
    lts.budget().tick();
    return !witness.empty() && witness.back().player == participant && stepsOf(participant, witness) == own &&
           afterRun(lts, witness);
  });
}

// `branches` fails if the message is first already, and `stable` if the others can put it there.
bool isRace(const Lts& lts, Configuration at, const Flaw& flaw) {
  const TypeGraph& graph = typeOf(lts);
  const Participant reader = flaw.step.player;
  if (flaw.step.sends() || graph.direction(at.type) != Action::Receive || graph.player(at.type) != reader)
    return false;
  if (isLive(lts, at, flaw.step)) return false;
  std::vector<bool> witnessed(lts.setup().participantCount());
  for (const Communication& step : flaw.waking) {
    if (step.player == reader || (!witnessed[index(step.player)] && !isWitnessed(lts, flaw, step.player)))
      return false;
    witnessed[index(step.player)] = true;
    if (!step.sends() && !lts.ready(at.queue, step.message())) return false;
    at.queue = lts.after(at.queue, step);
  }
  return lts.ready(at.queue, flaw.step.message());
}

bool holds(const Lts& lts, const Flaw& flaw) {
  const TypeRun run(lts, flaw.run);
  if (run.taken() != flaw.run.size()) return false;
  if (flaw.kind == Flaw::Kind::Stuck) return run.stuck();
  const std::optional<Configuration> twin = afterRun(lts, flaw.twin);
  if (!twin || stepsOf(flaw.step.player, flaw.twin) != stepsOf(flaw.step.player, flaw.run)) return false;
  const bool inProcess = isLive(lts, *twin, flaw.step);
  if (flaw.kind == Flaw::Kind::Uninformed) return inProcess && isUninformed(lts, run.last(), flaw.step);
  return (inProcess || offers(typeOf(lts), run.last().type, flaw.step)) && isRace(lts, run.last(), flaw);
}

}  // namespace

bool offers(const TypeGraph& graph, TypeId node, const Communication& step) {
  return graph.player(node) == step.player && graph.find(node, step) != nullptr;
}

TypeRun::TypeRun(const Lts& lts, const Trace& steps)
    : lts_(&lts), last_{lts.setup().session().type.value(), lts.initial().queue} {
  for (; taken_ < steps.size() && isLive(lts, last_, steps[taken_]); ++taken_) {
    lts.budget().tick();
    const Communication& step = steps[taken_];
    last_ = {typeOf(lts).find(last_.type, step)->next, lts.after(last_.queue, step)};
  }
}

Trace TypeRun::next() const {
  const TypeGraph& graph = typeOf(*lts_);
  Trace steps;
  for (const auto& branch : graph.branches(last_.type)) {
    const Communication step = graph.step(last_.type, branch);
    if (isLive(*lts_, last_, step)) steps.push_back(step);
  }
  return steps;
}

Trace stepsOf(Participant participant, const Trace& run) {
  Trace own;
  for (const Communication& step : run) {
    if (step.player == participant) own.push_back(step);
  }
  return own;
}

bool stands(Semantics& semantics, const State& start, const Flaw& flaw, Switches /*any*/) {
  return start == semantics.lts().initial() && holds(semantics.lts(), flaw);
}

}  // namespace racetrack
