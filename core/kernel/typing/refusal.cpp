#include "kernel/typing/refusal.hpp"

#include <algorithm>

#include "semantics/lasso.hpp"

namespace racetrack {
namespace {

// `orphans` fails on a path that repeats for ever, with the same type each time round, and leaves a message.
std::optional<Violation> orphanOn(Semantics& semantics, Rules& rules, const Node& judgement,
                                  const Trace& cycle) {
  const std::optional<Node> again = judgementAfter(semantics.lts(), rules, judgement, cycle);
  const std::optional<Channel> channel = neverRead(semantics, judgement.state, cycle);
  if (!rules.switches().noOrphans || rules.switches().fair || !again || again->tag != judgement.tag ||
      !channel)
    return std::nullopt;
  const Message orphan = semantics.lts().head(again->state.queue, *channel);
  return Violation{
      .premise = Premise::Orphans, .fault = Fault::NeverRead, .who = orphan.receiver, .message = orphan};
}

std::optional<Violation> omissionAbove(Semantics& semantics, Rules& rules, const Node& judgement,
                                       const Omission& omission) {
  const Lts& single = semantics.lts();
  const Goal due{.start = judgement.state, .mover = omission.participant, .readingFrom = omission.sender};
  if (!rules.switches().fair || (omission.sender && !rules.switches().noOrphans) ||
      !due.isDue(single, due.start))
    return std::nullopt;
  const auto avoiding = [&](const Lts& lts, std::uint32_t, const Node& node, auto& premises) {
    return premisesAvoid(due, lts, rules, node, premises);
  };
  if (!unfoldClosed(semantics, omission.never, single, judgement, avoiding)) return std::nullopt;
  if (!omission.sender)
    return Violation{.premise = Premise::Fair, .fault = Fault::NeverPlays, .who = omission.participant};
  const Message orphan = due.unread(single, due.start);
  return Violation{
      .premise = Premise::Orphans, .fault = Fault::Unreadable, .who = orphan.receiver, .message = orphan};
}

}  // namespace

bool premisesAvoid(const Goal& due, const Lts& lts, Rules& rules, const Node& judgement,
                   std::vector<Successor>& premises) {
  premises = rules.apply(lts, judgement).premises;
  return std::none_of(premises.begin(), premises.end(), [&](const Successor& premise) {
    return due.reachedBy(lts, judgement.state, premise.step);
  });
}

std::optional<Node> judgementAfter(const Lts& lts, Rules& rules, Node judgement, const Trace& path) {
  for (const Communication& step : path) {
    const std::vector<Successor> premises = rules.apply(lts, judgement).premises;
    const auto taken =
        std::find_if(premises.begin(), premises.end(), [&](const auto& p) { return p.step == step; });
    if (taken == premises.end()) return std::nullopt;
    judgement = taken->node;
  }
  return judgement;
}

std::optional<Refusal> Refusal::accept(Semantics& semantics, Rules& rules, const State& start,
                                       Evidence evidence) {
  if (rules.about(start).setup != &semantics.setup()) return std::nullopt;
  const Lts& lts = semantics.lts();
  const std::optional<Node> judgement = judgementAfter(lts, rules, rules.conclusion(start), evidence.trace);
  if (!judgement) return std::nullopt;
  Instance instance = rules.apply(lts, *judgement);
  if (!evidence.waking.empty()) {
    if (!instance.waking || !instance.waking->reachedBy(lts, evidence.waking)) return std::nullopt;
    const Message woken = evidence.waking.back().message();
    instance.violations.push_back(
        {.premise = Premise::Stable, .fault = Fault::Unstable, .who = woken.receiver, .message = woken});
  }
  if (!evidence.cycle.empty()) {
    const std::optional<Violation> orphan = orphanOn(semantics, rules, *judgement, evidence.cycle);
    if (!orphan) return std::nullopt;
    instance.violations.push_back(*orphan);
  }
  if (evidence.omission) {
    const std::optional<Violation> omitted = omissionAbove(semantics, rules, *judgement, *evidence.omission);
    if (!omitted) return std::nullopt;
    instance.violations.push_back(*omitted);
  }
  if (instance.violations.empty()) return std::nullopt;
  return Refusal(rules.about(start), std::move(evidence), *judgement, std::move(instance.violations));
}

}  // namespace racetrack
