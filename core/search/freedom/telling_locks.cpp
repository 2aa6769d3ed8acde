#include "search/freedom/telling_locks.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "search/explore/reach.hpp"
#include "search/explore/tempers.hpp"
#include "search/freedom/locks.hpp"
#include "semantics/waiting.hpp"

namespace racetrack {
namespace {

// Those of the player's process from the state on.
std::set<Message> messagesAhead(const Lts& lts, const State& state, Participant player, Action action) {
  const ProcessGraph& graph = lts.setup().processes();
  std::set<Message> messages;
  for (const std::uint32_t node :
       reachable(shapeOf(graph, lts.budget()), std::array{index(lts.process(state, player))})) {
    for (const Branch<ProcessId>& branch : graph.branches(ProcessId{node})) {
      if (branch.action == action) messages.insert(branch.by(player).message());
    }
  }
  return messages;
}

}  // namespace

std::optional<Lock> upToWrongSend(const Lts& lts, const Lock& lock) {
  constexpr std::size_t kMostSenders = 8;
  const Participant reader = lock.participant;
  Goal goal{.start = lts.replay(lts.initial(), lock.trace).value()};
  std::set<Participant> senders;
  for (const Branch<ProcessId>& branch : lts.inputs(goal.start, reader)) {
    if (lts.content(goal.start.queue, branch.peer, reader) != Content{}) return std::nullopt;
    if (senders.size() < kMostSenders) senders.insert(branch.peer);
  }
  const std::set<Message> read = messagesAhead(lts, lts.initial(), reader, Action::Receive);
  for (const Participant sender : senders) {
    for (const Message& message : messagesAhead(lts, goal.start, sender, Action::Send)) {
      if (message.receiver == reader && !read.contains(message)) goal.watched.push_back(message);
    }
  }
  if (goal.watched.empty()) return std::nullopt;
  const std::optional<Trace> run =
      shortestRun(lts, goal, effortFor(lts, goal.start).times(4).allow(lts.budget()));
  if (!run) return std::nullopt;
  Lock longer{lock.trace, reader};
  longer.trace.insert(longer.trace.end(), run->begin(), run->end());
  return longer;
}

void offerOtherLocks(const Lts& lts, const Lock& known, const std::function<bool(Lock)>& accept) {
  constexpr std::uint32_t kRuns = 12;
  constexpr std::size_t kMostOffers = 4;
  const State start = lts.initial();
  const ProcessId waitsAt = lts.process(lts.replay(start, known.trace).value(), known.participant);
  const Effort effort = effortFor(lts, start);
  std::set<std::pair<Participant, ProcessId>> offered{{known.participant, waitsAt}};
  Random random(1);
  for (std::uint32_t number = 0; number < kRuns; ++number) {
    const Allowance allowance = effort.share(4).allow(lts.budget());
    const Run run = walkIn({.turn = Temper::Pick::Any, .message = Temper::Pick::Any}, lts, start, random,
                           [&](const Run&) { return allowance.spent(); });
    for (const Participant who : lockedForGood(lts, run.last(), Helpers::WakersOnly)) {
      // One who waits for somebody who is stuck may be stuck for no reason of its own.
      if (!wakers(lts, run.last(), who).empty() || !offered.emplace(who, lts.process(run.last(), who)).second)
        continue;
      if (accept(lockAfter(lts, start, run.trace, who).value()) || offered.size() > kMostOffers) return;
    }
  }
}

}  // namespace racetrack
