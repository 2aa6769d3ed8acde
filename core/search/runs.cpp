#include "search/runs.hpp"

#include <algorithm>

#include "base/random.hpp"

namespace racetrack {
namespace {

// A run can go round a cycle without making a new state, so its trace is charged as it will be printed.
constexpr std::uint64_t kBytesOfStep = 160;

}  // namespace

Run randomRun(const Lts& lts, std::uint32_t seed, std::uint32_t steps) {
  Run run{{}, lts.initial()};
  // A step changes the moves of its player and its peer alone, and `enabled` keeps the rest in order.
  std::vector<Move> enabled = lts.moves(run.last);
  std::vector<Move> own;
  const auto refresh = [&](Participant player) {
    const auto first = std::partition_point(enabled.begin(), enabled.end(),
                                            [&](const Move& m) { return m.step.player < player; });
    const auto last =
        std::partition_point(first, enabled.end(), [&](const Move& m) { return m.step.player == player; });
    own.clear();
    lts.addMoves(run.last, player, own);
    enabled.insert(enabled.erase(first, last), own.begin(), own.end());
  };
  Random random(seed);
  while (run.trace.size() < steps && !enabled.empty()) {
    lts.budget().countState();
    lts.budget().allocate(kBytesOfStep);
    const Move move = enabled[random.below(enabled.size())];
    run.trace.push_back(move.step);
    run.last = lts.after(run.last, move);
    refresh(move.step.player);
    if (move.step.sends()) refresh(move.step.peer);
  }
  lts.budget().release(kBytesOfStep * run.trace.size());
  lts.budget().tick();
  return run;
}

void noteWaits(const Lts& lts, const Run& run, std::vector<std::uint32_t>& longest) {
  std::vector<std::uint32_t> since(longest.size());
  const auto note = [&](Participant p, std::uint32_t now) {
    longest[index(p)] = std::max(longest[index(p)], now - since[index(p)]);
    since[index(p)] = now + 1;
  };
  State state = lts.initial();
  for (std::uint32_t at = 0; at < run.trace.size(); ++at) {
    const Communication& step = run.trace[at];
    note(step.player, at);
    if (!lts.model().marked()) continue;
    if (step.sends() && !lts.busy(state, step.peer)) since[index(step.peer)] = at + 1;
    state = lts.take(state, step).value();
  }
  for (const Participant participant : lts.unfinished(run.last)) {
    if (lts.busy(run.last, participant)) note(participant, size32(run.trace));
  }
}

}  // namespace racetrack
