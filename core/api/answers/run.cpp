#include "api/answers/run.hpp"

#include "api/inquiry.hpp"
#include "api/job.hpp"
#include "explain/runs.hpp"
#include "search/freedom/verify.hpp"
#include "search/runs/breaches.hpp"
#include "search/runs/runs.hpp"
#include "semantics/waiting.hpp"

namespace racetrack::answers {
namespace {

constexpr std::uint32_t kStepsOfRun = 1000;

struct Tally {
  ByOutcome<std::uint32_t> counts;
  ByOutcome<std::optional<std::uint32_t>> firstSeeds;
  std::vector<std::uint32_t> longestWaits;
  Run shown;  // The first bad run, else the first.
  std::uint32_t shownSeed = 0;
  Standing standing;
  bool bad = false;
};

// One proof for the session costs less than a search at the end of each run. It must not use up a limit on
// states that the runs would keep to.
bool isPlainlyLockFree(Job& job, std::uint32_t runs) {
  constexpr std::uint32_t kManyRuns = 20;
  if (runs < kManyRuns || job.isModel() || job.request().maxStates) return false;
  const auto found =
      job.budget().briefly([&] { return verifyBriefly(job.semantics(), 1); }, Budget::kWorkOfAMoment / 16);
  return found && found->freedom;
}

Tally play(Job& job, std::uint32_t runs) {
  const Lts& lts = job.watching().lts();
  Tally tally;
  tally.longestWaits.resize(lts.setup().participantCount());
  Memo<2> outcomes(job.budget());
  Breaches breaches(lts);
  const bool lockFree = isPlainlyLockFree(job, runs);
  for (std::uint32_t i = 0; i < runs; ++i) {
    const std::uint32_t seed = job.request().seed.value_or(1) + i;
    Run run = randomRun(lts, seed, job.request().steps.value_or(kStepsOfRun));
    noteWaits(lts, run, tally.longestWaits);
    const std::array last{index(run.last().network), index(run.last().queue)};
    Standing standing;  // A run that is shown is the first to end in its state.
    if (outcomes.get(last) == kNone) {
      if (breaches.at(run.last())) {
        standing = {Outcome::Violated};
      } else if (!lockFree || !lts.firstBusy(run.last())) {
        standing = standingAt(job.watching(), run.last());
      }
      outcomes.put(last, index(standing.outcome));
    }
    const auto outcome = static_cast<Outcome>(outcomes.get(last));
    if (tally.counts[outcome]++ == 0) tally.firstSeeds[outcome] = seed;
    const bool bad = outcome == Outcome::Locked || outcome == Outcome::Violated ||
                     (outcome == Outcome::Orphans && job.switches().noOrphans);
    if (i > 0 && (tally.bad || !bad)) continue;
    tally.shown = std::move(run);
    tally.shownSeed = seed;
    tally.standing = std::move(standing);
    tally.bad = bad;
  }
  return tally;
}

// The lock that is easiest to see is that of somebody whose senders have all finished, or wait too.
std::optional<Participant> plainestLocked(const Lts& lts, const Tally& tally) {
  if (tally.standing.locked.empty()) return std::nullopt;
  const std::vector<Participant> plain = lockedForGood(lts, tally.shown.last(), Helpers::AnyUnfinished);
  return (plain.empty() ? tally.standing.locked : plain).front();
}

}  // namespace

Answered<RunResult> answerRun(Job& job) {
  job.needNetwork();
  const std::optional<std::uint32_t> runs = job.request().runs;
  if (runs == 0U) throw BadRequest{"usage", "`runs` must be at least 1"};
  const Tally tally = play(job, runs.value_or(1));
  const Lts& lts = job.watching().lts();

  RunResult result;
  result.seed = tally.shownSeed;
  result.trace = job.steps(tally.shown.trace);
  result.outcome = tally.standing.outcome;
  const std::optional<Participant> locked = plainestLocked(lts, tally);
  if (locked) {
    result.participant = job.name(*locked);
    result.locked = job.names(tally.standing.locked);
    result.lockedAfter = stepsUntilLocked(job.watching(), tally.shown);
  }
  const std::optional<std::uint32_t> breach = Breaches(lts).at(tally.shown.last());
  if (breach && breach != Breaches::kRange) result.assertion = breach;
  result.message = breach ? aboutBreach(job, *breach, tally.shown.trace)
                          : aboutRun(job.view(), lts, tally.shown, result.outcome, locked);
  result.stopped = !breach && !lts.moves(tally.shown.last()).empty();
  if (result.stopped && result.lockedAfter) result.message += " " + aboutStoppedLock(*result.lockedAfter);
  for (const Located& located : job.written().network)
    result.longestWait.emplace_back(job.name(located.participant),
                                    tally.longestWaits[index(located.participant)]);
  if (runs) {
    result.message = tally.bad ? aboutFirstBadRun(result.seed, result.message)
                               : aboutGoodRuns(*runs, !job.modelling().empty());
    result.outcomes = tally.counts;
    result.firstSeeds = tally.firstSeeds;
  }
  return {holdsIf(!tally.bad), std::move(result)};
}

}  // namespace racetrack::answers
