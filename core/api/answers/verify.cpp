#include "api/answers/verify.hpp"

#include <set>

#include "api/job.hpp"
#include "explain/verdicts.hpp"
#include "explain/waits.hpp"
#include "search/verify.hpp"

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

Locked locked(Job& job, const Lock& lock) {
  Locked result;
  const State state = addHarm(job, result, lock.trace, lock.participant,
                              explain(job.view(), job.semantics(), job.marker(), lock));
  result.waitsFor = job.steps(offered(job.semantics().lts(), state, lock.participant));
  result.locked = job.lockedWith(lock.participant, state);
  result.fix = markingFor(job, lock);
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

LockFree lockFree(Job& job, bool byTyping, const std::vector<FreedomProof>& proofs) {
  std::set<Way> ways;
  for (const FreedomProof& proof : proofs) ways.insert(proof.way);
  LockFree result;
  result.by = byTyping ? By::Typing : By::Search;
  result.states = job.budget().states();
  result.shownBy.assign(ways.begin(), ways.end());
  result.checked = ways.count(Way::PlainSearch) == 0;
  result.message = whyLockFree(byTyping, job.switches(), job.semantics().model().marked());
  if (!byTyping) result.message += howShown(result.shownBy);
  return result;
}

}  // namespace

Answered<VerifyResult> answerVerify(Job& job) {
  job.needNetwork();
  const auto [lock, orphan, byTyping, proofs] =
      verify(job.semantics(), job.switches(), valueNamed<Method>(job.request().search));
  if (lock) return {Status::Fails, locked(job, **lock)};
  if (orphan) return {Status::Fails, orphans(job, **orphan)};
  return {Status::Holds, lockFree(job, byTyping, proofs)};
}

}  // namespace racetrack::answers
