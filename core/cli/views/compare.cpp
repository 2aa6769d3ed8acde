#include "cli/text.hpp"
#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

void printCompared(Report& report, const answers::Subtype& result) {
  printHeadline(report, "subtype", result.message);
  printDetails(report, result.details);
}

void printCompared(Report& report, const answers::NotSubtype& result) {
  printHeadline(report, "not-subtype", result.message);
  printDetails(report, result.details);
  printMarks(report, result.spans);
  const auto row = [](const char* version, const Steps& steps, const std::optional<Steps>& cycle) {
    const std::string again = cycle && !cycle->empty() ? "(" + join(*cycle, "; ") + ") for ever" : "";
    const std::string text = join(steps, "; ") + (steps.empty() || again.empty() ? "" : "; ") + again;
    return std::vector<Cell>{{version},
                             text.empty() ? Cell{"nothing yet", Style::Faint} : Cell{text, Style::Notation}};
  };
  if (result.trace.empty() && result.oldTrace.empty() && !result.cycle) return;
  printSection(report, "The run that tells them apart",
               {row("old", result.oldTrace, result.oldCycle), row("new", result.trace, result.cycle)});
}

void printCompared(Report& report, const answers::Compatible& result) {
  printHeadline(report, "compatible", result.message);
}

void printCompared(Report& report, const answers::Incompatible& result) {
  printHeadline(report, "incompatible", result.message);
  printDetails(report, result.details);
  report.out.gap();
  report.replays = false;
  printHarm(report, result.failure);
}

}  // namespace

void printCompare(Report& report, const answers::CompareResult& result) {
  std::visit([&](const auto& one) { printCompared(report, one); }, result);
}

}  // namespace racetrack::cli
