#include "kernel/refusal.hpp"

#include <algorithm>

#include "semantics/lasso.hpp"

namespace racetrack {
namespace {

// `orphans` fails on a path that repeats for ever, with the same type each time round, and leaves a message.
std::optional<Violation> neglectOn(Semantics& semantics, Rules& rules, const Node& judgement,
                                   const Trace& cycle) {
  const std::optional<Node> again = judgementAfter(semantics.lts(), rules, judgement, cycle);
  const std::optional<Channel> channel = neverRead(semantics, judgement.state, cycle);
  if (!rules.switches().noOrphans || !again || again->tag != judgement.tag || !channel) return std::nullopt;
  const Message orphan = semantics.lts().head(again->state.queue, *channel);
  return Violation{
      .premise = Premise::Orphans, .fault = Fault::NeverRead, .who = orphan.receiver, .message = orphan};
}

}  // namespace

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
                                       Counterexample evidence) {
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
    const std::optional<Violation> neglect = neglectOn(semantics, rules, *judgement, evidence.cycle);
    if (!neglect) return std::nullopt;
    instance.violations.push_back(*neglect);
  }
  if (instance.violations.empty()) return std::nullopt;
  return Refusal(std::move(evidence), *judgement, std::move(instance.violations));
}

}  // namespace racetrack
