#include "search/runs/runs.hpp"

#include <algorithm>

#include "search/runs/breaches.hpp"

namespace racetrack {
namespace {

// A run can go round a cycle without making a new state, so its trace is charged as it will be printed.
constexpr std::uint64_t kBytesOfStep = 160;
constexpr std::uint64_t kOddsOfFailure = 10;

}  // namespace

Run randomRun(const Lts& lts, std::uint32_t seed, std::uint32_t steps) {
  // A step changes the moves of its player and its peer alone, and `enabled` keeps the rest in order.
  std::vector<Move> enabled = lts.moves(lts.initial());
  std::vector<Move> own;
  const auto refresh = [&](const State& state, Participant player) {
    const auto first = std::partition_point(enabled.begin(), enabled.end(),
                                            [&](const Move& m) { return m.step.player < player; });
    const auto last =
        std::partition_point(first, enabled.end(), [&](const Move& m) { return m.step.player == player; });
    own.clear();
    lts.addMoves(state, player, own);
    if (own.size() == static_cast<std::size_t>(last - first)) {
      std::copy(own.begin(), own.end(), first);
    } else {
      enabled.insert(enabled.erase(first, last), own.begin(), own.end());
    }
  };
  Random random(seed);
  Breaches breaches(lts);
  const Choose bySeed = [&](const Node& node) -> std::optional<Successor> {
    if (enabled.empty() || breaches.at(node.state)) return std::nullopt;
    lts.budget().allocate(kBytesOfStep);
    const std::vector<Move> failures = lts.failures(node.state);
    const std::vector<Move>& offered =
        !failures.empty() && random.below(kOddsOfFailure) == 0 ? failures : enabled;
    const Move move = offered[random.below(offered.size())];
    const State next = lts.after(node.state, move);
    if (move.step.action == Action::Crash) enabled = lts.moves(next);
    refresh(next, move.step.player);
    // A message behind another changes nothing for its receiver.
    if (move.step.sends() && lts.content(node.state.queue, move.step.player, move.step.peer) == Content{})
      refresh(next, move.step.peer);
    return Successor{move.step, {0, next}};
  };
  Run run = walk(
      lts.budget(), {0, lts.initial()}, bySeed, [](const Run&) { return false; }, steps);
  lts.budget().release(kBytesOfStep * run.trace.size());
  return run;
}

void noteWaits(const Lts& lts, const Run& run, std::vector<std::uint32_t>& longest) {
  std::vector<std::uint32_t> since(longest.size());
  const auto note = [&](Participant p, std::uint32_t now) {
    longest[index(p)] = std::max(longest[index(p)], now - since[index(p)]);
    since[index(p)] = now + 1;
  };
  for (std::uint32_t at = 0; at < run.trace.size(); ++at) {
    const Communication& step = run.trace[at];
    note(step.player, at);
    if (lts.setup().hasOptionalInputs() && step.sends() && !lts.busy(run.nodes[at].state, step.peer))
      since[index(step.peer)] = at + 1;
  }
  for (const Participant participant : lts.unfinished(run.last())) {
    if (lts.busy(run.last(), participant)) note(participant, size32(run.trace));
  }
}

}  // namespace racetrack
