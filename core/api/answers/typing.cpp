#include "api/answers/typing.hpp"

#include "api/inquiry.hpp"
#include "api/job.hpp"
#include "explain/assertions.hpp"
#include "explain/judgements.hpp"
#include "explain/refusals.hpp"
#include "explain/verdicts.hpp"
#include "read/edit/edit.hpp"
#include "read/edit/untranslated.hpp"
#include "search/explore/reach.hpp"
#include "search/typing/check.hpp"
#include "search/typing/infer.hpp"

namespace racetrack::answers {
namespace {

// `source` is the session that the user knows: printing may have named a type that had no name.
Typed typed(Job& job, const View& view, const Session& source, const Typing& typing) {
  return {{},
          whyTyped(theType(source), job.own(typing)),
          source.typeName,
          printTypeEquations(view.session(), job.budget()),
          size32(typing.derivation().nodes),
          typing.derivation().overSets};
}

Inferred inferred(Job& job, const Typing& typing) {
  const View view(withType(job.written(), typing.graph(), typing.type()), job.budget());
  return {
      typed(job, view, view.session(), typing), typing.graph().branchCount(),
      printSession(view.session(), job.budget()),
      withUntranslated(insertType(job.reading(), view.session(), job.budget()), job.reading(), job.budget())};
}

Untypable untypable(Job& job, const Accepted<Obstacle>& accepted) {
  Obstacle obstacle = *job.own(accepted);
  Untypable result;
  if (obstacle.reason == Reason::Locked) {
    const AdviceOnLock advice = adviceOn(job, lockOf(obstacle));
    obstacle = obstacleOf(advice.lock);
    result.fix = advice.fix;
    result.otherLock = advice.other;
  }
  result.reason = obstacle.reason;
  result.trace = job.steps(obstacle.trace);
  if (obstacle.participant) result.participant = job.name(*obstacle.participant);
  if (!obstacle.waking.empty()) result.waking.emplace();
  for (const auto& [reader, run] : obstacle.waking)
    result.waking->emplace_back(job.name(reader), job.steps(run));
  if (!obstacle.cycle.empty()) result.cycle = job.steps(obstacle.cycle);
  job.fill(result, explain(job.view(), job.semantics(), job.marker(), obstacle, job.switches().races));
  if (obstacle.reason == Reason::Locked) {
    const Lts& lts = job.semantics().lts();
    const State state = lts.replay(lts.initial(), obstacle.trace).value();
    result.locked = job.lockedWith(obstacle.participant.value(), state);
  } else if (obstacle.reason != Reason::Orphan || !obstacle.cycle.empty() || !obstacle.heldUp.empty()) {
    result.typedWith = rulesThatType(job);
  }
  return result;
}

std::variant<Inferred, Untypable, Unknown> alternative(Job& job) {
  try {
    const auto found =
        job.budget().briefly([&] { return infer(job.semantics(), job.switches(), kBriefRounds); });
    if (!found) return Unknown{{}, {Resource::States, kBriefSearchUnsettled}, {}};
    if (found->typing) return inferred(job, *found->typing);
    return untypable(job, *found->obstacle);
  } catch (const LimitReached& limit) {
    return unknown(job.request(), limit.resource);
  }
}

// For `inactive` the output may lie behind a dead branch, where no run gets.
Trace wakingRun(Job& job, const Refusal& refusal, const Violation& violation) {
  if (violation.premise != Premise::Inactive)
    return violation.premise == Premise::Stable ? refusal.evidence().waking : Trace{};
  const Lts& lts = job.semantics().lts();
  const Goal goal{.start = lts.take(refusal.judgement().state, violation.step).value(),
                  .watched = {violation.message}};
  Trace run = shortestRun(lts, goal, effortFor(lts, goal.start).allow(job.budget())).value_or(Trace{});
  if (!run.empty()) run.insert(run.begin(), violation.step);
  return run;
}

Failure failure(Job& job, Premise premise, const Explanation& explanation) {
  Failure result;
  result.premise = premise;
  result.message = explanation.message;
  result.spans = job.marks(explanation.marks);
  return result;
}

Failure failure(Job& job, const Refusal& refusal, const Violation& violation) {
  const Lts& lts = job.semantics().lts();
  Failure result =
      failure(job, violation.premise, explain(job.view(), lts, job.marker(), refusal, violation));
  result.trace = job.steps(refusal.evidence().trace);
  result.judgement = job.paidFor(textOf(job.view(), job.semantics(), lts, refusal.judgement()).whole());
  if (violation.fault != Fault::LeftOver) result.participant = job.name(violation.who);
  if (const Trace run = wakingRun(job, refusal, violation); !run.empty()) result.waking = job.steps(run);
  if (!refusal.evidence().cycle.empty()) result.cycle = job.steps(refusal.evidence().cycle);
  return result;
}

Misfit misfit(Job& job, const Checked& checked) {
  Misfit result;
  if (checked.refusal) {
    for (const Violation& violation : job.own(*checked.refusal).violations())
      result.failures.push_back(failure(job, *checked.refusal, violation));
  }
  if (checked.unbounded)
    result.failures.push_back(
        failure(job, Premise::Bounded, explainUnbounded(job.writtenView(), job.marker(), job.budget())));
  result.message = whyMisfit(theType(job.written()), checked.failing());
  result.typeName = job.written().typeName;
  result.type = printTypeEquations(job.writtenView().session(), job.budget());
  result.equations = job.view().equations();
  if (!job.request().alternative) return result;
  result.typedWith = rulesThatFit(job);
  result.alternative = alternative(job);
  return result;
}

Answered<CheckResult> checkGiven(Job& job) {
  Setup& setup = job.semantics().setup();
  Rules rules(setup, setup.session().types.graph, setup.session().type.value(), job.switches());
  const Checked checked = check(job.semantics(), rules);
  if (!checked.typing) return {Status::Fails, Given<true, Misfit>(misfit(job, checked))};
  if (checked.typing->type() != rules.root() || checked.typing->graph() != rules.graph())
    throw std::logic_error("a typing is of another type than was given");
  return {Status::Holds, Given<true, Typed>(typed(job, job.writtenView(), job.written(), *checked.typing))};
}

Answered<CheckResult> checkOrInfer(Job& job) {
  job.needNetwork();
  const bool given = job.written().type.has_value();
  try {
    if (given) return checkGiven(job);
    auto [status, found] = answerInfer(job);
    if (status == Status::Holds)
      return {status, Given<false, Inferred>(std::get<Inferred>(std::move(found)))};
    return {status, Given<false, Untypable>(std::get<Untypable>(std::move(found)))};
  } catch (const LimitReached& limit) {
    throw Unknown{{}, unknown(job.request(), limit.resource).limit, given};
  }
}

}  // namespace

Answered<InferResult> answerInfer(Job& job) {
  job.needNetwork();
  const auto [typing, obstacle] = infer(job.semantics(), job.switches()).value();
  if (typing) return {Status::Holds, inferred(job, *typing)};
  return {Status::Fails, untypable(job, *obstacle)};
}

Answered<CheckResult> answerCheck(Job& job) {
  Answered<CheckResult> typing = checkOrInfer(job);
  if (job.modelling().assertions.empty() || !job.request().assertions) return typing;
  const bool typed = typing.status == Status::Holds;
  const Inquiry inquiry(job, kAssertionsAlone, !typed);
  if (std::optional<Violated> violated = inquiry.violation()) {
    violated->details.emplace_back(typed ? "The session is typed all the same."
                                         : "The session is not typed either.");
    return {Status::Fails, std::move(*violated)};
  }
  if (typed && !inquiry.found().settled()) throw inquiry.unsettled().value();
  return typing;
}

}  // namespace racetrack::answers
