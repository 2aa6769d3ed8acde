#include "kernel/typing/waking.hpp"

#include <algorithm>

#include "semantics/waiting.hpp"

namespace racetrack {

std::vector<Message> threats(Races races, const Lts& lts, Queue queue, std::vector<Message> watched) {
  if (races == Races::Stable) {
    std::erase_if(watched, [&](const Message& message) {
      return !lts.contents().mayBeEmpty(lts.content(queue, message.sender, message.receiver));
    });
  }
  return watched;
}

std::vector<Message> threatsAfter(const Communication& read, std::vector<Message> threats) {
  std::erase_if(threats, [&](const Message& message) { return message.sender == read.peer; });
  return threats;
}

Goal wakingWhileStill(const Lts& lts, const State& state, Participant reader, std::vector<Message> threats) {
  State start = lts.withProcess(state, reader, ProcessId{});
  for (const Message& message : threats)
    start.queue = lts.withContent(start.queue, lts.setup().channel(message), Content{});
  return {.start = start, .watched = std::move(threats), .intoEmptyChannel = true};
}

std::vector<Waking> wakingsOf(Races races, const Lts& lts, const State& state, Participant reader) {
  std::vector<Message> messages = threats(races, lts, state.queue, readiness(lts, state, reader).watched);
  if (races == Races::Stable)
    return {{std::nullopt, wakingWhileStill(lts, state, reader, std::move(messages))}};
  std::vector<Waking> all;
  for (const Move& read : lts.moves(state, reader))
    all.push_back(
        {read.step, {.start = lts.after(state, read), .watched = threatsAfter(read.step, messages)}});
  return all;
}

bool wakes(const Trace& run, Races races, const Lts& lts, const State& state, Participant reader) {
  if (run.empty() || lts.direction(state, reader) != Action::Receive) return false;
  const std::vector<Waking> all = wakingsOf(races, lts, state, reader);
  return std::any_of(all.begin(), all.end(), [&](const Waking& waking) {
    if (!waking.read) return waking.goal.reachedBy(lts, run);
    return run.front() == *waking.read && waking.goal.reachedBy(lts, Trace(run.begin() + 1, run.end()));
  });
}

}  // namespace racetrack
