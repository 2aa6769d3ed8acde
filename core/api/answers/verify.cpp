#include "api/answers/verify.hpp"

#include <set>

#include "api/inquiry.hpp"
#include "api/job.hpp"
#include "explain/assertions.hpp"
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
  result.shownBy = {found.stalls().neededSets() ? Way::SetsOfQueues : Way::PlainSearch};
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

Answered<VerifyResult> verifyModel(Job& job) {
  const Inquiry inquiry(job, {.orphans = job.switches().noOrphans, .others = false, .assertions = true},
                        false);
  if (std::optional<Violated> violated = inquiry.violation()) return {Status::Fails, std::move(*violated)};
  const Stalls& stalls = inquiry.found().stalls();
  const auto shortest = std::min_element(
      stalls.locks().begin(), stalls.locks().end(),
      [](const auto& a, const auto& b) { return a.second.trace.size() < b.second.trace.size(); });
  if (shortest != stalls.locks().end()) return {Status::Fails, locked(job, shortest->second)};
  if (stalls.lockFree() && stalls.orphan()) return {Status::Fails, orphans(job, *stalls.orphan())};
  if (!inquiry.found().settled()) throw inquiry.unsettled().value();
  return {Status::Holds, lockFree(job, inquiry.found())};
}

}  // namespace

Answered<VerifyResult> answerVerify(Job& job) {
  job.needNetwork();
  if (job.isModel()) return verifyModel(job);
  const auto decide = [&] {
    return std::optional(verify(job.semantics(), job.switches(), valueNamed<Method>(job.request().search)));
  };
  std::optional<Verified> verified;
  if (!job.modelling().assertions.empty()) {
    // Neither search may use up the budget before the other has had a moment.
    verified = job.budget().briefly(decide);
    const bool fails = verified && (verified->lock || verified->orphan);
    const Inquiry inquiry(job, kAssertionsAlone, fails);
    if (std::optional<Violated> violated = inquiry.violation()) return {Status::Fails, std::move(*violated)};
    if (!fails && !inquiry.found().settled()) throw inquiry.unsettled().value();
  }
  if (!verified) verified = decide();
  const auto& [freedom, lock, orphan] = *verified;
  if (lock) return {Status::Fails, locked(job, *job.own(*lock, {}))};
  if (orphan) return {Status::Fails, orphans(job, *job.own(*orphan, {}))};
  return {Status::Holds, lockFree(job, job.own(freedom.value(), {.noOrphans = job.switches().noOrphans}))};
}

}  // namespace racetrack::answers
