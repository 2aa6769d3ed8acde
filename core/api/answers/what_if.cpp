#include "api/answers/what_if.hpp"

#include "api/job.hpp"
#include "explain/verdicts.hpp"

namespace racetrack::answers {
namespace {

using NamedChange = std::pair<std::string_view, Change>;
constexpr std::array kChanges{
    NamedChange{"bounded", {Premise::Bounded}},
    NamedChange{"end", {Premise::End}},
    NamedChange{"players", {Premise::Players}},
    NamedChange{"inactive", {Premise::Inactive}},
    NamedChange{"inside-in-premise", {std::nullopt, InsideIn::PremiseAsPrinted}},
    NamedChange{"inside-in-condition", {std::nullopt, InsideIn::ConditionAsPrinted}},
};

// Where a switch has replaced a premise, its replacement is dropped.
Change changeOf(const Job& job) {
  const auto asked = [&](const NamedChange& change) { return change.first == job.request().change; };
  Change change = std::find_if(kChanges.begin(), kChanges.end(), asked)->second;
  if (change.dropped == Premise::Inactive && job.switches().races == Races::Stable)
    change.dropped = Premise::Stable;
  if (change.dropped == Premise::Bounded && job.switches().fair) change.dropped = Premise::Fair;
  return change;
}

Wrong wrong(Job& job, const Obstacle& obstacle) {
  Wrong result{valueNamed<Mishap>(nameOf(obstacle.reason)),
               explain(job.view(), job.semantics(), job.marker(), obstacle, job.switches().races).message,
               job.steps(obstacle.trace)};
  if (obstacle.participant) result.participant = job.name(*obstacle.participant);
  if (!obstacle.cycle.empty()) result.cycle = job.steps(obstacle.cycle);
  return result;
}

Wrong wrong(Job& job, const Disagreement& found) {
  return {found.bySession ? Mishap::SubjectReduction : Mishap::SessionFidelity, explain(job.view(), found),
          job.steps(found.trace), job.name(found.step.player), job.text(found.step)};
}

}  // namespace

std::vector<std::string_view> changes() {
  std::vector<std::string_view> names;
  for (const NamedChange& change : kChanges) names.push_back(change.first);
  return names;
}

Answered<WhatIfResult> answerWhatIf(Job& job) {
  job.needNetwork();
  job.needType();
  const Change change = changeOf(job);
  const Experiment found = experiment(job.semantics(), job.switches(), change);
  WhatIfResult result;
  result.change = job.request().change;
  result.acceptedBefore = found.acceptedBefore;
  result.accepted = found.accepted;
  result.message = aboutExperiment(found, change);
  if (found.misbehaviour) result.wrong = wrong(job, *found.misbehaviour);
  if (found.disagreement) result.wrong = wrong(job, *found.disagreement);
  return {Status::Holds, std::move(result)};
}

}  // namespace racetrack::answers
