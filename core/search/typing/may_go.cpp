#include "search/typing/may_go.hpp"

#include <algorithm>

#include "kernel/typing/waking.hpp"
#include "search/explore/reach.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {

bool MayGo::plainly(const Lts& lts, const State& state, Participant participant) const {
  const Action action = lts.direction(state, participant);
  if (action != Action::Receive) return action == Action::Send;
  auto [surelyLive, watched] = readiness(lts, state, participant);
  if (!surelyLive) return false;
  const std::vector<Message> messages = threats(switches_.races, lts, state.queue, std::move(watched));
  return std::none_of(messages.begin(), messages.end(),
                      [&](const Message& m) { return mayYetSend(lts, state, m); });
}

bool MayGo::presumably(const Lts& lts, const State& state, Participant participant) const {
  if (plainly(lts, state, participant)) return true;
  if (lts.direction(state, participant) != Action::Receive || !readiness(lts, state, participant).surelyLive)
    return false;
  if (!semantics_->overSets(lts)) return !waking(state, participant);
  const std::vector<Waking> all = wakingsOf(switches_.races, lts, state, participant);
  return std::all_of(all.begin(), all.end(), [&](const Waking& waking) {
    return reach(*semantics_, lts, waking.goal, effort_).never.has_value();
  });
}

std::optional<Trace> MayGo::waking(const State& state, Participant reader) const {
  const Lts& lts = semantics_->lts();
  for (const auto& [read, goal] : wakingsOf(switches_.races, lts, state, reader)) {
    std::optional<Trace> run = shortestRun(lts, goal, effort_.allow(lts.budget()));
    if (!run) continue;
    if (read) run->insert(run->begin(), *read);
    return run;
  }
  return std::nullopt;
}

}  // namespace racetrack
