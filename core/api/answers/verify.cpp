#include "api/answers/verify.hpp"

#include <set>

#include "api/job.hpp"
#include "api/verification.hpp"
#include "explain/assertions.hpp"
#include "explain/verdicts.hpp"
#include "explain/waits.hpp"

namespace racetrack::answers {
namespace {

// Fills in what a lock and an orphan share, and gives the state that the trace leads to.
template <class Result>
State addHarm(Job& job, Result& result, const Trace& trace, Participant participant,
              const Explanation& explanation) {
  const Lts& lts = job.semantics().lts();
  const State state = lts.replay(lts.initial(), trace).value();
  result.states = job.budget().states();
  result.trace = job.steps(trace);
  result.participant = job.name(participant);
  result.channels = job.channels(state.queue, participant);
  job.fill(result, explanation);
  return state;
}

Locked locked(Job& job, const Lock& found) {
  const auto [lock, fix, other] = adviceOn(job, found);
  Locked result;
  const State state = addHarm(job, result, lock.trace, lock.participant,
                              explain(job.view(), job.semantics(), job.marker(), lock));
  result.waitsFor = job.steps(offered(job.semantics().lts(), state, lock.participant));
  result.locked = job.lockedWith(lock.participant, state);
  result.fix = fix;
  result.otherLock = other;
  return result;
}

Orphans orphans(Job& job, const Orphan& orphan) {
  Orphans result;
  addHarm(job, result, orphan.trace, orphan.message.receiver,
          explain(job.view(), job.semantics().lts(), job.marker(), orphan));
  result.details.emplace_back(kLockFreeAllTheSame);
  result.orphan = job.text(orphan.message);
  return result;
}

LockFree lockFree(Job& job, const LockFreedom& freedom) {
  std::set<Way> ways;
  bool byTyping = true;  // A type under other rules than those asked for is one more search, to the user.
  for (const FreeGroup& group : freedom.groups()) {
    ways.insert(group.way());
    byTyping = byTyping && group.way() == Way::Type && group.subject().switches == job.switches();
  }
  LockFree result;
  result.states = job.budget().states();
  result.shownBy.assign(ways.begin(), ways.end());
  result.message = whyLockFree(byTyping, job.switches(), job.semantics().setup().hasOptionalInputs());
  if (!byTyping) result.message += howShown(result.shownBy);
  result.message += aboutAllHolding(job.modelling().assertions.size());
  return result;
}

LockFree lockFree(Job& job, const Properties& found) {
  const Modelling& modelling = job.modelling();
  LockFree result;
  result.states = job.budget().states();
  result.shownBy = {found.stalls().way()};
  result.message = whyModelIsLockFree(modelling.hasFailures()) + howShown(result.shownBy) +
                   aboutAllHolding(modelling.assertions.size());
  const Assertions& assertions = found.assertions();
  result.cannotFinish.emplace();
  for (const auto& [participant, finishes, staysBusy] : assertions.queries().participants) {
    const std::optional<Trace>& run = assertions.findingOf(staysBusy).run;
    // One who needs a failure to finish from the very start is a monitor or a server.
    if (run && !run->empty() && assertions.findingOf(finishes).run)
      result.cannotFinish->push_back(
          {job.name(participant), aboutNoFinish(job.view(), participant), job.steps(*run)});
  }
  return result;
}

}  // namespace

Harm harmOf(Job& job, const Verification& found) {
  if (found.violated) return *found.violated;
  if (found.lock) return locked(job, *found.lock);
  return orphans(job, found.orphan.value());
}

LockFree freedomOf(Job& job, const Verification& found) {
  return found.inquiry ? lockFree(job, found.inquiry->found()) : lockFree(job, found.freedom.value());
}

Answered<VerifyResult> answerVerify(Job& job) {
  const Verification found(job);
  if (found.holds()) return {Status::Holds, freedomOf(job, found)};
  return {Status::Fails,
          std::visit([](auto harm) { return VerifyResult(std::move(harm)); }, harmOf(job, found))};
}

}  // namespace racetrack::answers
