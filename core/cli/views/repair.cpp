#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

void printRepairs(Report& report, const answers::Repaired& result) {
  printHeadline(report, "repaired", result.message);
  const std::string fault = std::visit([](const auto& harm) { return harm.message; }, result.failure);
  printDetails(report, {"As it stands: " + fault});
  for (const answers::Repair& repair : result.repairs) {
    report.out.gap().put(std::to_string(&repair - result.repairs.data() + 1) + ". ", Style::Strong);
    report.out.sentence(repair.title + "." + (repair.note ? " " + *repair.note : "")).line();
    for (const auto& [line, before, after] : repair.hunks) {
      report.out.block(report.fileLabel() + ":" + std::to_string(line), Style::Faint, "   ");
      report.out.block(before, Style::Bad, "   - ").block(after, Style::Good, "   + ");
    }
  }
}

template <class Result>
void printRepairs(Report& report, const answers::Unrepaired<Result>& result) {
  printVerify(report, static_cast<const Result&>(result));
}

}  // namespace

void printRepair(Report& report, const answers::RepairResult& result) {
  std::visit([&](const auto& one) { printRepairs(report, one); }, result);
}

}  // namespace racetrack::cli
