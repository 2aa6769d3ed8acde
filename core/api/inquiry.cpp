#include "api/inquiry.hpp"

#include "explain/assertions.hpp"
#include "explain/progress.hpp"
#include "search/runs/breaches.hpp"

namespace racetrack {
namespace {

// In ticks. A violation would come before a lock, so a lock does not end the search as soon.
constexpr std::uint64_t kAfterViolation = 300'000;
constexpr std::uint64_t kAfterLock = 2'000'000;

}  // namespace

Inquiry::Inquiry(Job& job, Questions asked, bool failsAnyway)
    : job_(&job), properties_(job.document().session, job.watching(), asked) {
  const std::uint64_t start = job.budget().ticks();
  const auto enough = [&] {
    const Stalls& stalls = properties_.stalls();
    const Assertions& assertions = properties_.assertions();
    const bool locked = !stalls.locks().empty();
    if (assertions.settled() && (assertions.violated() || locked || stalls.settled())) return true;
    const std::uint64_t spent = job.budget().ticks() - start;
    return assertions.violated() ? spent > kAfterViolation : (locked || failsAnyway) && spent > kAfterLock;
  };
  try {
    job.budget().telling([this] { return whatIsSettled(properties_); },
                         [&] { settle(job.watching(), properties_, enough, &coverage_); });
  } catch (const LimitReached& limit) {
    exhausted_ = limit.resource;
    job.budget().allowLastWords();
  }
  job.own(properties_, {});
  describeAssertions();
}

void Inquiry::describeAssertions() {
  const Lts& lts = job_->watching().lts();
  const Modelling& modelling = lts.setup().modelling();
  const SourceMap& places = job_->document().places;
  if (!modelling.assertions.empty()) job_->assertions.emplace();
  for (std::size_t number = 0; number < modelling.assertions.size(); ++number) {
    const Assertion& assertion = modelling.assertions[number];
    const Assertions::Judgement judgement = properties_.assertions().judge(number);
    const Span span = places.assertions[number];
    answers::Asserted& result = job_->assertions->emplace_back();
    static_cast<answers::Span&>(result) = job_->place(span);
    result.text = job_->paidFor(places.copies.annotate(
        job_->reading().source.substr(span.begin, span.end - span.begin), places.assertionCopies[number]));
    if (judgement.holds) result.holds = *judgement.holds;
    result.message = aboutAssertion(assertion, judgement, modelling.hasFailures(), coverage_);
    result.participants = job_->names(participantsOf(assertion.formula, modelling));
    if (std::string note = whyVacuous(properties_.assertions(), number); !note.empty())
      result.note = std::move(note);
    if (judgement.run == nullptr) continue;
    result.trace = job_->steps(*judgement.run);
    result.details =
        aboutState(job_->view(), lts, assertion.formula, lts.replay(lts.initial(), *judgement.run).value());
  }
}

Trace Inquiry::runToViolation() const {
  const Assertions& assertions = properties_.assertions();
  if (const std::optional<Trace>& stopping = assertions.findingOf(assertions.queries().outOfRange).run)
    return *stopping;
  for (std::uint32_t number = 0; number < assertions.queries().assertions.size(); ++number) {
    const Assertions::Judgement judgement = assertions.judge(number);
    if (judgement.holds == false) return judgement.run == nullptr ? Trace{} : *judgement.run;
  }
  return {};
}

std::optional<answers::Violated> Inquiry::violation() const {
  const Assertions& assertions = properties_.assertions();
  if (!assertions.violated()) return std::nullopt;
  answers::Violated result;
  result.states = job_->budget().states();
  std::vector<std::uint32_t> failing;
  for (std::uint32_t number = 0; number < assertions.queries().assertions.size(); ++number) {
    if (assertions.judge(number).holds == false) failing.push_back(number);
  }
  const Lts& lts = job_->watching().lts();
  const Trace* run = nullptr;
  // A caller that stops is the likely cause of whatever else fails.
  if (const std::optional<Trace>& stopping = assertions.findingOf(assertions.queries().outOfRange).run) {
    run = &*stopping;
    job_->fill(result, explainOutOfRange(job_->view(), lts, job_->marker(), *run));
    result.participants = {job_->name(whoIsOutOfRange(lts, lts.replay(lts.initial(), *run).value()))};
  } else {
    const answers::Asserted& first = job_->assertions.value()[failing.front()];
    run = assertions.judge(failing.front()).run;
    result.assertion = failing.front();
    result.message = aboutViolated(first.line, failing.size()) + " " + first.message;
    result.details = first.details;
    result.spans = {{job_->place(job_->document().places.assertions[failing.front()]), "this fails"}};
    result.participants = first.participants;
  }
  if (run == nullptr) return result;
  const Lts& shown = job_->semantics().lts();
  result.trace = job_->steps(*run);
  result.channels = job_->channels(shown.replay(shown.initial(), *run).value().queue);
  return result;
}

std::optional<answers::Unknown> Inquiry::unsettled() const {
  if (!exhausted_ || properties_.settled()) return std::nullopt;
  answers::Unknown result = unknown(job_->request(), *exhausted_);
  result.limit.message = result.limit.covered.emplace(aboutCoverage(coverage_)) + " " + result.limit.message;
  return result;
}

std::string aboutBreach(Job& job, std::uint32_t breach, const Trace& run) {
  const Lts& lts = job.watching().lts();
  if (breach == Breaches::kRange) return explainOutOfRange(job.view(), lts, job.marker(), run).message;
  const Assertion& assertion = lts.setup().modelling().assertions[breach];
  std::string message = aboutViolated(job.place(job.document().places.assertions[breach]).line, 1) + " " +
                        aboutAssertion(assertion, {false, &run}, false, {});
  for (const std::string& detail :
       aboutState(job.view(), lts, assertion.formula, lts.replay(lts.initial(), run).value()))
    message += " " + detail;
  return message;
}

}  // namespace racetrack
