#include <array>

#include "api/commands.hpp"
#include "api/requests.hpp"
#include "explain/refusals.hpp"
#include "search/experiment.hpp"

namespace racetrack {
namespace {

Change changeOf(const Job& job) {
  const Premise racePremise = job.variant().races == Races::Stable ? Premise::Stable : Premise::Inactive;
  const std::array changes{Change{Premise::Bounded},
                           Change{Premise::End},
                           Change{Premise::Players},
                           Change{racePremise},
                           Change{std::nullopt, InsideIn::PremiseAsPrinted},
                           Change{std::nullopt, InsideIn::ConditionAsPrinted}};
  return changes.at(
      choice("change", job.request().change,
             {"bounded", "end", "players", "inactive", "inside-in-premise", "inside-in-condition"}));
}

std::string summarise(const Experiment& result, const Change& change) {
  if (!result.accepted) return "The type is refused with this change too, so nothing new can go wrong.";
  if (result.acceptedBefore && change.dropped)
    return "The real rules accept this type already, so the premise makes no difference here.";
  const std::string opening =
      change.dropped
          ? "Without the premise " + backticked(nameOf(*change.dropped)) + " the type would be accepted"
          : "With Inside-In as the paper prints it the type is still accepted";
  const bool wrong = result.misbehaviour || result.disagreement;
  return opening + (wrong ? ", but a run goes wrong." : ". A brief search found no run that goes wrong.");
}

Json toJson(Job& job, const Obstacle& obstacle) {
  Json wrong;
  wrong["kind"] = nameOf(obstacle.reason);
  wrong["message"] =
      explain(job.view(), job.semantics(), job.marker(), obstacle, job.variant().races).message;
  wrong["trace"] = job.json(obstacle.trace);
  if (obstacle.participant) wrong["participant"] = job.json(*obstacle.participant);
  if (!obstacle.cycle.empty()) wrong["cycle"] = job.json(obstacle.cycle);
  return wrong;
}

Json toJson(Job& job, const Disagreement& found) {
  const View& view = job.view();
  Json wrong;
  wrong["kind"] = found.bySession ? "subject-reduction" : "session-fidelity";
  wrong["message"] = (found.trace.empty() ? "At the start" : "After " + view(found.trace)) +
                     (found.bySession ? " the session can do " + view(found.step) +
                                            " and its type cannot follow: Subject Reduction fails."
                                      : " the type can do " + view(found.step) +
                                            " and the session cannot: Session Fidelity fails.");
  wrong["trace"] = job.json(found.trace);
  wrong["participant"] = job.json(found.step.player);
  wrong["step"] = job.json(found.step);
  return wrong;
}

}  // namespace

Answer answerWhatIf(Job& job) {
  job.needNetwork();
  job.needType();
  const Change change = changeOf(job);
  const Experiment result = experiment(job.semantics(), job.variant(), change);
  Json fields;
  fields["change"] = job.request().change;
  fields["acceptedBefore"] = result.acceptedBefore;
  fields["accepted"] = result.accepted;
  fields["message"] = summarise(result, change);
  fields["wrong"] = nullptr;
  if (result.misbehaviour) fields["wrong"] = toJson(job, *result.misbehaviour);
  if (result.disagreement) fields["wrong"] = toJson(job, *result.disagreement);
  return {Status::Holds, std::move(fields)};
}

}  // namespace racetrack
