#include "api/answers/verify.hpp"

#include <set>

#include "api/job.hpp"
#include "explain/verdicts.hpp"
#include "explain/waits.hpp"
#include "search/freedom/verify.hpp"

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

Locked locked(Job& job, const Accepted<Lock>& accepted) {
  const Lock& lock = *accepted;
  Locked result;
  const State state = addHarm(job, result, lock.trace, lock.participant,
                              explain(job.view(), job.semantics(), job.marker(), lock));
  result.waitsFor = job.steps(offered(job.semantics().lts(), state, lock.participant));
  result.locked = job.lockedWith(lock.participant, state);
  result.fix = markingFor(job, lock);
  return result;
}

Orphans orphans(Job& job, const Accepted<Orphan>& accepted) {
  const Orphan& orphan = *accepted;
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
  return result;
}

}  // namespace

Answered<VerifyResult> answerVerify(Job& job) {
  job.needNetwork();
  const auto [freedom, lock, orphan] =
      verify(job.semantics(), job.switches(), valueNamed<Method>(job.request().search));
  if (lock) return {Status::Fails, locked(job, job.own(*lock, {}))};
  if (orphan) return {Status::Fails, orphans(job, job.own(*orphan, {}))};
  return {Status::Holds, lockFree(job, job.own(freedom.value(), {.noOrphans = job.switches().noOrphans}))};
}

}  // namespace racetrack::answers
