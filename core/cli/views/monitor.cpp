#include "cli/text.hpp"
#include "cli/views.hpp"

namespace racetrack::cli {
namespace {

void printSteps(Report& report, const std::string& title, const Steps& steps) {
  constexpr std::size_t kMost = 40;
  if (steps.empty()) return;
  const std::size_t shown = report.invocation.request.count ? steps.size() : std::min(steps.size(), kMost);
  report.out.heading(title).block(
      join(Steps(steps.begin(), steps.begin() + static_cast<std::ptrdiff_t>(shown)), "\n"), Style::Notation);
  if (shown < steps.size())
    report.out.block("and " + std::to_string(steps.size() - shown) + " more", Style::Faint);
}

void printMonitored(Report& report, const answers::Conforms& result) {
  printHeadline(report, "conforms", result.message);
  printDetails(report, result.details);
  printSteps(report, "The last messages", result.recent.value_or(Steps{}));
}

void printMonitored(Report& report, const answers::Deviates& result) {
  printHeadline(report, "deviates", result.message);
  printSteps(report, "The messages before it", result.recent.value_or(Steps{}));
  printSteps(report, "What could have come there", result.expected);
}

}  // namespace

void printMonitor(Report& report, const answers::MonitorResult& result) {
  std::visit([&](const auto& one) { printMonitored(report, one); }, result);
}

}  // namespace racetrack::cli
