#include "cli/views.hpp"

#include <algorithm>

namespace racetrack::cli {
namespace {

using answers::Failure;

// It comes before the reasons, since it is the good news.
void printWeakerRules(Report& report, const std::optional<answers::WeakerRules>& advice) {
  if (!advice) return;
  report.out.gap().put("but: ", Style::Good).sentence(advice->message).line();
  for (const auto& names : advice->switches) {
    std::string line = commandLine(report, report.invocation.request.command);
    for (const Switch& each : switches()) {
      if (std::find(names.begin(), names.end(), each.option.name) != names.end()) line += " " + each.flag();
    }
    report.out.block(line, Style::Faint);
  }
}

void printType(Report& report, const answers::Typed& result) {
  printHeadline(report, "typed", result.message);
}

void printType(Report& report, const answers::Inferred& result) {
  printHeadline(report, "typed", result.message);
  report.out.gap().block(result.type, Style::Notation);
}

void printType(Report& report, const answers::Untypable& result) {
  printHeadline(report, "untyped", result.message);
  printWeakerRules(report, result.typedWith);
  printDetails(report, result.details);
  printMarks(report, result.spans);
  printEvidence(report, result.trace, result.cycle);
  for (const auto& [reader, run] : result.waking.value_or(answers::Map<Steps>{}))
    printSequel(report, result.trace, "a run that wakes a dead branch of " + reader, run);
  printMarking(report, result.fix);
  printOtherLock(report, result.otherLock);
}

// All the failures of one judgement share its text and its trace.
void printFailures(Report& report, const std::vector<Failure>& failures) {
  const Failure* located = nullptr;
  for (const Failure& failure : failures) {
    report.out.heading("Premise " + std::string(nameOf(failure.premise)) + " fails");
    report.out.put("  ").sentence(failure.message).line();
    printMarks(report, failure.spans);
    if (failure.judgement && (located == nullptr || failure.waking || failure.cycle)) located = &failure;
  }
  if (located == nullptr) return;
  report.out.heading("The judgement that fails").block(*located->judgement, Style::Notation);
  printEvidence(report, located->trace, located->cycle);
  if (located->waking) printSequel(report, located->trace, "a run that wakes the branch", *located->waking);
}

void printAlternative(Report& report, const answers::Inferred& other) {
  report.out.heading("Another type fits").block(other.type, Style::Notation);
}

void printAlternative(Report& report, const answers::Untypable& none) {
  report.out.heading("No other type fits").put("  ").sentence(none.message).line();
  if (none.typedWith) report.out.put("  ").sentence(none.typedWith->message).line();
  report.out.block(commandLine(report, "infer"), Style::Faint);
}

void printAlternative(Report& report, const answers::Unknown& /*unsettled*/) {
  report.out.heading("A brief search found no other type").block(commandLine(report, "infer"), Style::Faint);
}

void printType(Report& report, const answers::Violated& result) { printViolated(report, result); }

void printType(Report& report, const answers::Misfit& result) {
  printHeadline(report, "untyped", result.message);
  printWeakerRules(report, result.typedWith);
  printFailures(report, result.failures);
  if (result.alternative)
    std::visit([&](const auto& other) { printAlternative(report, other); }, *result.alternative);
}

}  // namespace

void printCheck(Report& report, const answers::CheckResult& result) {
  std::visit([&](const auto& one) { printType(report, one); }, result);
}

void printInfer(Report& report, const answers::InferResult& result) {
  std::visit([&](const auto& one) { printType(report, one); }, result);
}

}  // namespace racetrack::cli
