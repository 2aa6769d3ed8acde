#include "search/runs/witnesses.hpp"

#include <set>

#include "search/explore/tempers.hpp"
#include "search/runs/outcome.hpp"
#include "semantics/causes.hpp"

namespace racetrack {
namespace {

// Witnesses are quadratic in a long pipeline, so they stop when they have this many steps in all.
constexpr std::size_t kWitnessSteps = 100'000;
// Up to this effort, each participant may have a search for its shortest run. Among many who move at once,
// such a search uses up whatever it is given.
constexpr std::uint64_t kTicksOfSmallSession = 5000;

// Until all who are unfinished have moved or are in `settled`.
Trace plainRun(const Lts& lts, const State& state, const Witnesses& settled, Effort effort) {
  std::set<Participant> waiting;
  for (const Participant participant : lts.unfinished(state)) {
    if (settled.count(participant) == 0) waiting.insert(participant);
  }
  if (waiting.empty()) return {};
  Random random(0);
  const Allowance allowance = effort.allow(lts.budget());
  const auto enough = [&](const Run& run) {
    waiting.erase(run.trace.back().player);
    return waiting.empty() || allowance.spent();
  };
  return walkIn({}, lts, state, random, enough).trace;
}

}  // namespace

Witnesses findWitnesses(Semantics& semantics, const State& state, const Trace& path,
                        const std::vector<Participant>& locked) {
  const Lts& lts = semantics.lts();
  const bool typeAlone = lts.setup().session().network.empty();
  Witnesses runs;
  for (const Participant participant : locked) runs.emplace(participant, std::nullopt);
  std::size_t steps = 0;
  const auto takeFrom = [&](const Trace& run) {
    std::optional<State> at = state;
    for (auto step = run.begin(); step != run.end() && steps < kWitnessSteps; ++step) {
      if (!typeAlone) at = lts.take(*at, *step);
      if (!at) break;
      if (runs.count(step->player) > 0) continue;
      const Trace prefix(run.begin(), step + 1);
      runs.emplace(step->player, typeAlone ? prefix : causesOf(lts, state, prefix, {step->player}));
      steps += prefix.size();
    }
  };
  takeFrom(path);
  const Effort once = effortFor(lts, state);
  if (once.ticks > kTicksOfSmallSession) takeFrom(plainRun(lts, state, runs, once));
  const Effort effort = once.times(4);
  const Allowance all = effort.times(8).allow(lts.budget());
  for (const Participant participant : lts.unfinished(state)) {
    if (runs.count(participant) > 0) continue;
    if (const std::vector<Move> moves = lts.moves(state, participant); !moves.empty()) {
      runs.emplace(participant, Trace{moves.front().step});
      continue;
    }
    if (all.spent() || steps >= kWitnessSteps) continue;
    Reach found = prospectOf(semantics, state, participant, effort);
    steps += found.run ? found.run->size() : 0;
    if (found) runs.emplace(participant, std::move(found.run));
  }
  return runs;
}

std::optional<Trace> findWitness(Semantics& semantics, const State& state, Participant participant) {
  const auto attempt = [&](Effort effort) { return prospectOf(semantics, state, participant, effort); };
  return inRounds(effortFor(semantics.lts(), state), kNone, attempt).run;
}

}  // namespace racetrack
