#include "semantics/causes.hpp"

#include <algorithm>
#include <map>

namespace racetrack {

Trace causesOf(const Lts& lts, const State& start, const Trace& trace, std::set<Participant> players) {
  struct Counts {
    std::int64_t sent = 0;
    std::int64_t read = 0;
    std::int64_t needed = 0;  // How many of the sends.
  };
  std::map<Channel, Counts> counts;
  const auto channelOf = [&](const Communication& step) { return lts.setup().channel(step.message()); };
  for (const Communication& step : trace) {
    if (step.usesChannel()) ++(step.sends() ? counts[channelOf(step)].sent : counts[channelOf(step)].read);
  }
  Trace kept;
  for (auto step = trace.rbegin(); step != trace.rend(); ++step) {
    if (!step->usesChannel()) {
      if (players.count(step->player) > 0) kept.push_back(*step);
      continue;
    }
    Counts& count = counts[channelOf(*step)];
    if (step->sends() && count.sent-- <= count.needed) players.insert(step->player);
    const bool keep = players.count(step->player) > 0;
    if (keep) kept.push_back(*step);
    if (step->sends()) continue;
    const std::int64_t atStart = lts.contents().shortest(lts.content(start.queue, channelOf(*step)));
    if (keep) count.needed = std::max(count.needed, count.read - atStart);
    --count.read;
  }
  std::reverse(kept.begin(), kept.end());
  return kept;
}

}  // namespace racetrack
