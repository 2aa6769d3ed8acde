#include "search/projection/flaw_finder.hpp"

#include <functional>

#include "kernel/projection/implementation.hpp"

namespace racetrack {

// A path with these steps of the step's player, after which the type offers the step.
std::optional<Trace> FlawFinder::pathTo(const Trace& own, const Communication& step) const {
  const auto isGoal = [&](TypeId node) { return offers(type_->graph, node, step); };
  return pathSeenAs(*type_, step.player, own, isGoal, lts_->budget());
}

std::optional<Accepted<Flaw>> FlawFinder::stuckAlong(const Trace& path) const {
  Trace run = path;
  run.resize(TypeRun(*lts_, path).taken());
  return Accepted<Flaw>::accept(*protocol_, lts_->initial(), {.run = std::move(run)}, kRulesOfProjection);
}

// A path may be no run, because the type is stuck on it. That is then the flaw.
std::optional<Accepted<Flaw>> FlawFinder::prove(Flaw flaw) const {
  if (auto stuck = stuckAlong(flaw.run)) return stuck;
  if (auto stuck = stuckAlong(flaw.twin)) return stuck;
  for (const Trace& witness : flaw.witnesses) {
    if (auto stuck = stuckAlong(witness)) return stuck;
  }
  return Accepted<Flaw>::accept(*protocol_, lts_->initial(), std::move(flaw), kRulesOfProjection);
}

std::optional<Accepted<Flaw>> FlawFinder::of(const Dilemma& dilemma) const {
  const TypeGraph& graph = type_->graph;
  const Communication& step = dilemma.step;
  const auto actsOtherwise = [&](TypeId node) {
    return node != TypeId{} && graph.player(node) == step.player &&
           (graph.direction(node) != Action::Send || graph.find(node, step) == nullptr);
  };
  const auto path = [&](const std::function<bool(TypeId)>& isGoal) {
    return pathSeenAs(*type_, step.player, dilemma.own, isGoal, lts_->budget());
  };
  std::optional<Trace> run = path(actsOtherwise);
  if (!run) run = path([](TypeId node) { return node == TypeId{}; });
  if (!run) run = path([&](TypeId node) { return !subsets_->plays(step.player, node); });
  return prove({Flaw::Kind::Uninformed, run.value(), pathTo(dilemma.own, step).value(), step});
}

std::optional<Accepted<Flaw>> FlawFinder::race(const Trace& run, const Communication& read,
                                               const Trace& waking) const {
  Flaw flaw{Flaw::Kind::Race, run, pathTo(stepsOf(read.player, run), read).value_or(run), read, waking};
  Trace whole = run;
  whole.insert(whole.end(), waking.begin(), waking.end());
  std::vector<bool> witnessed(lts_->setup().participantCount());
  for (const Communication& step : waking) {
    if (witnessed[index(step.player)]) continue;
    witnessed[index(step.player)] = true;
    const auto anywhere = [](TypeId /*node*/) { return true; };
    flaw.witnesses.push_back(
        pathSeenAs(*type_, step.player, stepsOf(step.player, whole), anywhere, lts_->budget()).value());
  }
  return prove(std::move(flaw));
}

// The reader never plays again after the run, but one of its senders has left it a message.
std::optional<Accepted<Flaw>> FlawFinder::unread(const Trace& run, Participant reader,
                                                 const Lts& projected) const {
  const std::optional<State> state = projected.replay(projected.initial(), run);
  if (!state || projected.direction(*state, reader) != Action::Receive) return std::nullopt;
  for (const auto& branch : projected.branches(*state, reader)) {
    if (projected.content(state->queue, branch.peer, reader) == Content{}) continue;
    const Communication read = branch.by(reader);
    return prove({Flaw::Kind::Uninformed, run, pathTo(stepsOf(reader, run), read).value(), read});
  }
  return std::nullopt;
}

std::optional<Accepted<Flaw>> FlawFinder::of(const Refusal& refusal, const Lts& projected) const {
  const Trace& run = refusal.evidence().trace;
  std::optional<Accepted<Flaw>> found = stuckAlong(run);
  for (const Violation& violation : refusal.violations()) {
    if (found) break;
    const Trace& waking = refusal.evidence().waking;
    if (violation.fault == Fault::OnlyInProcess) {
      found = race(run, violation.step, {});
    } else if (violation.premise == Premise::Stable && !waking.empty()) {
      const Message woken = waking.back().message();
      found = race(run, {woken.receiver, Action::Receive, woken.sender, woken.label}, waking);
    } else {
      Trace further = run;
      if (violation.premise == Premise::Players) further.push_back(violation.step);
      found = stuckAlong(further);
      if (!found) found = unread(further, violation.who, projected);
    }
  }
  return found;
}

}  // namespace racetrack
