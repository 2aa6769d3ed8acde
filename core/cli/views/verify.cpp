#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

void printDecided(Report& report, const answers::LockFree& result) {
  printHeadline(report, "lock-free", result.message);
  for (const answers::Unfinishing& one : result.cannotFinish.value_or(std::vector<answers::Unfinishing>{})) {
    printDetails(report, {one.message});
    printEvidence(report, one.trace);
  }
}

void printDecided(Report& report, const answers::Violated& result) { printViolated(report, result); }

template <class Harmed>
void printDecided(Report& report, const Harmed& result) {
  printHeadline(report, result.verdict.kValue, result.message);
  printDetails(report, result.details);
  printMarks(report, result.spans);
  printEvidence(report, result.trace);
  printChannels(report, result.channels);
  if constexpr (requires { result.fix; }) {
    printMarking(report, result.fix);
    printOtherLock(report, result.otherLock);
  }
}

}  // namespace

void printHarm(Report& report, const answers::Harm& harm) {
  std::visit([&](const auto& one) { printDecided(report, one); }, harm);
}

void printVerify(Report& report, const answers::VerifyResult& result) {
  std::visit([&](const auto& one) { printDecided(report, one); }, result);
}

}  // namespace racetrack::cli
