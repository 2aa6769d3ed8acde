#include "api/commands.hpp"
#include "api/requests.hpp"
#include "explain/judgements.hpp"
#include "explain/refusals.hpp"
#include "explain/waits.hpp"
#include "read/edit/edit.hpp"
#include "search/infer.hpp"
#include "search/reach.hpp"
#include "search/verify.hpp"

namespace racetrack {
namespace {

void addExplanation(Job& job, Json& fields, const Explanation& explanation) {
  fields["message"] = explanation.message;
  fields["details"] = explanation.details;
  fields["spans"] = job.json(explanation.marks);
}

// `source` is the session that the user knows: printing may have named a type that had no name.
void addType(Job& job, Json& fields, const View& view, const Session& source) {
  fields["typeName"] = source.typeName;
  fields["type"] = printTypeEquations(view.session(), job.budget());
}

Json typedFields(Job& job, const View& view, const Session& source, const Typing& typing) {
  const Unfolding& derivation = typing.derivation();
  Json fields;
  fields["verdict"] = "typed";
  fields["message"] = capitalised(theType(source)) + " is bounded and has a derivation of " +
                      counted(derivation.nodes.size(), "judgement") +
                      (derivation.overSets ? ", over sets of queues." : ".");
  addType(job, fields, view, source);
  fields["judgements"] = derivation.nodes.size();
  fields["sets"] = derivation.overSets;
  return fields;
}

// It only adds to an answer, so running out of budget here must not cost the answer.
bool isTypedUnderStable(Job& job) {
  try {
    const std::optional<Inferred> other =
        infer(job.semantics(), {Races::Stable, job.variant().noOrphans}, kBriefRounds);
    return other && other->type;
  } catch (const LimitReached&) {
    return false;
  }
}

Answer inferredAnswer(Job& job, Inferred inferred) {
  if (inferred.type) {
    const std::uint32_t communications = inferred.type->graph.branchCount();
    const View view(withType(job.written(), std::move(inferred.type->graph), inferred.type->root),
                    job.budget());
    Json fields = typedFields(job, view, view.session(), inferred.type->typing);
    fields["communications"] = communications;
    fields["document"] = printSession(view.session(), job.budget());
    fields["inserted"] = insertType(job.reading(), view.session(), job.budget());
    return {Status::Holds, std::move(fields)};
  }
  const Obstacle& obstacle = inferred.obstacle.value();
  Json fields;
  fields["verdict"] = "untyped";
  fields["reason"] = nameOf(obstacle.reason);
  fields["trace"] = job.json(obstacle.trace);
  if (obstacle.participant) fields["participant"] = job.json(*obstacle.participant);
  for (const auto& [reader, run] : obstacle.waking)
    fields["waking"][job.written().names[reader]] = job.json(run);
  if (!obstacle.cycle.empty()) fields["cycle"] = job.json(obstacle.cycle);
  addExplanation(job, fields,
                 explain(job.view(), job.semantics(), job.marker(), obstacle, job.variant().races));
  if (job.variant().races == Races::Inactive && !obstacle.waking.empty() && isTypedUnderStable(job)) {
    fields["typedUnderStable"] = true;
  }
  return {Status::Fails, std::move(fields)};
}

Json alternative(Job& job) {
  try {
    if (std::optional<Inferred> inferred = infer(job.semantics(), job.variant(), kBriefRounds)) {
      return inferredAnswer(job, std::move(*inferred)).fields;
    }
  } catch (const LimitReached& limit) {
    return unknownFields(job.request(), limit.resource);
  }
  Json fields = unknownFields(job.request(), Resource::States);
  fields["limit"]["message"] =
      "A brief search did not settle whether another type fits. `infer` searches for longer.";
  return fields;
}

// For `inactive` the output may lie behind a dead branch, where no run gets.
Trace wakingRun(Job& job, const Refusal& refusal, const Violation& violation) {
  if (violation.premise != Premise::Inactive)
    return violation.premise == Premise::Stable ? refusal.waking : Trace{};
  const Lts& lts = job.semantics().lts();
  const Goal goal{
      lts.take(refusal.judgement.state, violation.step).value(), std::nullopt, {violation.message}, false};
  Trace run = findRun(lts, goal, effortFor(lts, goal.start).allow(job.budget())).run.value_or(Trace{});
  if (!run.empty()) run.insert(run.begin(), violation.step);
  return run;
}

Json failure(Job& job, Premise premise, const Trace& trace, const Explanation& explanation) {
  Json fields;
  fields["premise"] = nameOf(premise);
  fields["trace"] = job.json(trace);
  fields["message"] = explanation.message;
  fields["spans"] = job.json(explanation.marks);
  return fields;
}

Json failures(Job& job, const std::optional<Refusal>& refusal, bool bounded) {
  Json all = Json::array();
  const Lts& lts = job.semantics().lts();
  for (const Violation& violation : refusal ? refusal->violations : std::vector<Violation>{}) {
    const Explanation explanation = explain(job.view(), lts, job.marker(), *refusal, violation);
    Json& fields = all.emplace_back(failure(job, violation.premise, refusal->trace, explanation));
    fields["judgement"] = textOf(job.view(), job.semantics(), lts, refusal->judgement).whole();
    if (violation.fault != Fault::LeftOver) fields["participant"] = job.json(violation.who);
    if (const Trace run = wakingRun(job, *refusal, violation); !run.empty()) fields["waking"] = job.json(run);
    if (!refusal->cycle.empty()) fields["cycle"] = job.json(refusal->cycle);
  }
  if (!bounded)
    all.push_back(
        failure(job, Premise::Bounded, {}, explainUnbounded(job.writtenView(), job.marker(), job.budget())));
  return all;
}

Answer checkGiven(Job& job) {
  Model& model = job.semantics().model();
  Rules rules(model, model.session().types.graph, model.session().type.value(), job.variant());
  const Checked checked = check(job.semantics(), rules);
  if (checked.typing)
    return {Status::Holds, typedFields(job, job.writtenView(), job.written(), *checked.typing)};

  Json all = failures(job, checked.refusal, rules.bounded());
  std::vector<std::string> premises;
  for (Json& entry : all) premises.push_back(backticked(entry["premise"].get<std::string>()));
  Json fields;
  fields["verdict"] = "untyped";
  fields["message"] = capitalised(theType(job.written())) + " does not fit the session: " +
                      (premises.size() == 1 ? "the premise " + premises.front() + " fails."
                                            : "the premises " + listed(premises, "and") + " fail.");
  addType(job, fields, job.writtenView(), job.written());
  fields["failures"] = std::move(all);
  if (job.request().alternative) fields["alternative"] = alternative(job);
  return {Status::Fails, std::move(fields)};
}

}  // namespace

Answer answerInfer(Job& job) {
  job.needNetwork();
  return inferredAnswer(job, infer(job.semantics(), job.variant()).value());
}

Answer answerCheck(Job& job) {
  job.needNetwork();
  const bool given = job.written().type.has_value();
  Answer answer;
  try {
    answer = given ? checkGiven(job) : answerInfer(job);
  } catch (const LimitReached& limit) {
    answer = {Status::Unknown, unknownFields(job.request(), limit.resource)};
  }
  answer.fields["given"] = given;
  return answer;
}

Answer answerVerify(Job& job) {
  job.needNetwork();
  const auto method =
      static_cast<Method>(choice("search", job.request().search, {"auto", "reduced", "plain"}));
  const Verified verified = verify(job.semantics(), job.variant().races, method);
  Json fields;
  fields["verdict"] = verified.lock ? "locked" : "lock-free";
  fields["by"] = verified.byTyping ? "typing" : "search";
  fields["states"] = job.budget().states();
  if (!verified.lock) {
    fields["message"] =
        verified.byTyping ? "The session has a type, so whoever has not finished can always move in the end."
                          : "In every reachable state, whoever has not finished has a run in which it moves.";
    return {Status::Holds, std::move(fields)};
  }
  const Lock& lock = *verified.lock;
  const Lts& lts = job.semantics().lts();
  const State state = lts.replay(lts.initial(), lock.trace).value();
  fields["trace"] = job.json(lock.trace);
  fields["participant"] = job.json(lock.participant);
  fields["waitsFor"] = job.json(offered(lts, state, lock.participant));
  fields["channels"] = job.channels(state.queue, lock.participant);
  addExplanation(job, fields, explain(job.view(), job.semantics(), job.marker(), lock));
  return {Status::Fails, std::move(fields)};
}

}  // namespace racetrack
